import { isIPv6 } from "node:net";
import fc from "fast-check";
import { expect, it } from "vitest";
import { findSyntaxFault } from "./syntax.js";

it.each([
  "a:",
  "urn:isbn:1",
  "file:///a",
  "http://u:p@h:80/a?b/?#c/?",
  "http://[::1]:1/",
  "http://[v1.a:b]",
  "a:%2f",
  "a://h:",
])("takes %s as a URI", (text) => expect(findSyntaxFault(text, "uri")).toBeUndefined());

it.each([
  ["example.org/a", "must start with a scheme"],
  ["1a:b", "must start with a scheme"],
  ["http://a/b c", "a space at position 10 is not allowed in an IRI; write it as %20"],
  ["http://a/b\n", "U+000A at position 10"],
  ["http://a/%zz", 'the "%" at position 9 needs two hex digits'],
  ["http://a/#b#c", '"#" at position 11'],
  ["http://a/[b]", '"[" at position 9'],
  ["http://a@b@c/", '"@" at position 8'],
  ["http://a:b/", "the port at position 8"],
  ["http://[::1%25eth0]/", "IPv6"],
  ["http://[::1/", "IPv6"],
  ["http://a/\ue000", "U+E000"],
  ["http://a/\u202e", "U+202E"],
  ["http://a/\ufffd", "U+FFFD"],
])("finds the fault in %j", (text, fault) => {
  expect(findSyntaxFault(text, "iri")).toContain(fault);
});

it("allows characters beyond ASCII only in an IRI, and private ones only in its query", () => {
  expect(findSyntaxFault("http://é/😀?\ue000#é", "iri")).toBeUndefined();
  expect(findSyntaxFault("http://a/😀", "uri")).toContain("write it as %F0%9F%98%80");
});

it("takes the IPv6 addresses that Node takes", () => {
  const group = fc.constantFrom("", "0", "1", "aB", "0000", "ffff");
  const last = fc.constantFrom("", "1", "12345", "g", "\t1", "1.2.3.4", "1.2.3", "01.2.3.4", "1.2.3.256");
  fc.assert(
    fc.property(fc.array(group, { maxLength: 9 }), last, (groups, end) => {
      const address = [...groups, end].join(":");
      expect(findSyntaxFault(`a://[${address}]`, "uri") === undefined).toBe(isIPv6(address));
    }),
    { seed: 1, numRuns: 20_000 },
  );
});
