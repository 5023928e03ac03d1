import { expect, it } from "vitest";
import { readPatterns } from "../contexts/patterns.js";
import { Converter, compilePattern, isW3cCurie, loadContexts, validateCurie } from "../index.js";

it.each([
  ["GO:0006915", "valid"],
  ["go:0006915", "valid"],
  ["GO:ABC", "pattern_mismatch"],
  ["GO:0006915\n", "pattern_mismatch"],
  ["nosuchprefix:1", "unknown_prefix"],
  ["GO", "unparsable"],
  ["GO:", "unparsable"],
  ["https://example.org/", "unparsable"],
])("calls %j %s", (curie, verdict) => {
  expect([validateCurie(curie), validateCurie(curie, loadContexts(["obo"]))]).toEqual([verdict, verdict]);
});

it("does not hold a prefix to the pattern of its namesake", () => {
  expect([validateCurie("GEO:000000001", loadContexts(["obo"])), validateCurie("GEO:000000001")]).toEqual([
    "valid",
    "pattern_mismatch",
  ]);
});

it("matches a pattern on which backtracking would never end, and refuses those that need it", () => {
  const converter = new Converter([{ prefix: "x", namespace: "urn:x:", pattern: "^(a+)+$" }]);
  expect(validateCurie(`x:${"a".repeat(5000)}!`, converter)).toBe("pattern_mismatch");
  for (const pattern of ["(a)\\1", "(?=a)", "(", "[a-z]{1000}".repeat(20)])
    expect(() => compilePattern(pattern)).toThrow("cannot be used");
});

it("can use every built-in pattern", () => {
  const sizes = [...readPatterns().values()]
    .filter(Boolean)
    .map((pattern) => compilePattern(pattern).programSize());
  expect(Math.max(...sizes)).toBeLessThan(1000);
});

it("knows the W3C's syntax", () => {
  expect(
    ["a:b", "[a:b]", ":b", "b", "a:", "_:b", "é:b/c?d#e", "a:b:c"].filter((text) => !isW3cCurie(text)),
  ).toEqual([]);
  expect(["", "[]", "3a:b", "a b:c", "a:b c", "a://b", "a:%z", "a:b#c#d", "[a:b"].filter(isW3cCurie)).toEqual(
    [],
  );
});
