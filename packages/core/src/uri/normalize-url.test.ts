import fc from "fast-check";
import { expect, it } from "vitest";
import { normalizeUrl } from "./normalize-url.js";
import { findSyntaxFault } from "./syntax.js";

// IDs depend on these. A line may be added, and never changed.
it.each([
  ["HTTP://Example.ORG", "http://example.org/"],
  ["http://example.org:80/a/./b/../c#top", "http://example.org/a/c"],
  ["https://example.org:0443?", "https://example.org/?"],
  ["http://example.org:/%7e%2f%c3%a9", "http://example.org/~%2F%C3%A9"],
  ["https://example.org:80/é😀", "https://example.org:80/%C3%A9%F0%9F%98%80"],
  ["http://example.org/a b?a[]=1&b={|}", "http://example.org/a%20b?a%5B%5D=1&b=%7B%7C%7D"],
  ["http://example.org/100%/%4%31\\\t", "http://example.org/100%25/%2541%5C%09"],
  ["http://example.org/a/%2E%2e/../b/..", "http://example.org/"],
  ["http://example.org//a//../b/.?./..", "http://example.org//a/b/?./.."],
  ["ftp://User:p@ss@%45x.org:21", "ftp://User:p%40ss@ex.org/"],
  ["http://[2001:DB8::1]:8080", "http://[2001:db8::1]:8080/"],
  ["http://[V1.a+b]", "http://[v1.a+b]/"],
  ["http://É.org", "http://%C3%89.org/"],
  ["constructor://a:0", "constructor://a:0/"],
  ["URN:Isbn:a/../B", "urn:Isbn:a/../B"],
  ["a:/b/..//c", "a:/.//c"],
  ["file:///a", "file:///a"],
])("gives %j the form %j", (given, normal) => {
  expect(normalizeUrl(given)).toBe(normal);
});

it.each([
  "",
  "example.org/a",
  " http://a",
  "http://a b/",
  "http://a:x/",
  "http://a.org\\@b.org/",
  "http://a/\ud800",
])("refuses %j", (given) => {
  expect(() => normalizeUrl(given)).toThrow(expect.objectContaining({ name: "InvalidValue" }));
});

it("gives a valid URI that it leaves as it is", () => {
  const piece = fc.constantFrom(..."/.%?#:@[] aA2é", "..", "//", "%2e", "%2F", "%41", "80");
  const url = fc.tuple(fc.constantFrom("HTTP://", "http://a/", "a:", "a:/"), fc.string({ unit: piece }));
  fc.assert(
    fc.property(url, (parts) => {
      let normal = "";
      try {
        normal = normalizeUrl(parts.join(""));
      } catch (error) {
        return void expect(error.message).toContain("is no host");
      }
      expect(normalizeUrl(normal)).toBe(normal);
      if (!normal.includes("[")) expect(findSyntaxFault(normal, "uri")).toBeUndefined();
    }),
    { seed: 1, numRuns: 3000 },
  );
});
