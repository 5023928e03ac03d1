import fc from "fast-check";
import { expect, it } from "vitest";
import { BatchBuilder, batchOf } from "../batch/batch-builder.js";
import { defaultLimits } from "../limits.js";
import { tryCanonicalBytes } from "./canonical-bytes.js";
import { canonicalJson } from "./canonical-json.js";

function byBytes(text) {
  const [given, builder] = [batchOf([text]), new BatchBuilder(1, 0)];
  return tryCanonicalBytes(builder, given.view, 0, given.size(0)) ? builder.build().text(0) : undefined;
}

const from = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 3 });
const number = fc.oneof(
  fc.stringMatching(/^-?(0|[1-9]\d{0,22})(\.0{0,7}\d{1,3})?$/),
  fc.stringMatching(/^[-+0-9.e]{1,5}$/),
);
const string = from(
  "a",
  "é",
  "😀",
  "\x7f",
  "\u2028",
  " ",
  "\\n",
  '\\"',
  "\\\\",
  "\\/",
  "\\u0041",
  "\\x",
  "\t",
).map((text) => `"${text}"`);
const key = fc.oneof(
  { arbitrary: from("a", "b", " ", "!", "#", "~").map((text) => `"${text}"`), weight: 9 },
  string,
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("true", "false", "null", " 1\n", '""'),
    number,
    string,
    fc.array(tie("value"), { maxLength: 3 }).map((items) => `[${items.join(" ,")}]`),
    fc
      .array(fc.tuple(key, tie("value")), { maxLength: 5 })
      .map((members) => `{ ${members.map((member) => member.join(": "))}}`),
  ),
}));
const damaged = fc
  .tuple(value, fc.nat(40), from(...'{}[],:"\0 n'))
  .map(([text, at, put]) => (text.slice(0, at) + put + text.slice(at + 1)).toWellFormed());

it("gives what the full canonicaliser does, or gives up", () => {
  let answered = 0;
  fc.assert(
    fc.property(fc.oneof(value, damaged), (text) => {
      const fast = byBytes(text);
      answered += Number(fast !== undefined);
      return fast === undefined || fast === canonicalJson(text, defaultLimits);
    }),
    { seed: 8, numRuns: 30_000 },
  );
  expect(answered).toBeGreaterThan(5000);
});

it("is right at the edges of its room, and gives up past them", () => {
  const wide = (count, inner = "1") =>
    `{${Array.from({ length: count }, (_, i) => `"${count - i}":${i === 5 ? inner : 0}`)}}`;
  const deep = (depth) => (depth === 0 ? "1" : wide(128, deep(depth - 1)));
  for (const text of [deep(16), `{"b":"${"€".repeat((2 ** 17 - 14) / 3)}","a":1}`])
    expect(byBytes(text)).toBe(canonicalJson(text, defaultLimits));
  expect([deep(17), wide(129)].map(byBytes)).toEqual([undefined, undefined]);
});
