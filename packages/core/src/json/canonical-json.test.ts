import fc from "fast-check";
import { expect, it } from "vitest";
import { InvalidValue } from "../invalid-value.js";
import { defaultLimits } from "../limits.js";
import { canonicalJson } from "./canonical-json.js";
import { parseCanonicalJson } from "./parse-json.js";
import { stringifyJson } from "./stringify-json.js";

const canonical = (text) => canonicalJson(text, defaultLimits);
const reasonFor = (work) => {
  try {
    work();
  } catch (error) {
    if (!(error instanceof InvalidValue)) throw error;
    return error.reason;
  }
};

it.each([
  ['{ "b" : 1.0 , "a" : [ 1e2, -0 ] }', '{"a":[100,0],"b":1}'],
  ['{"a":1,"\\u0061":2}', '{"a":2}'],
  ['{"__proto__":{"x":1},"":0}', '{"":0,"__proto__":{"x":1}}'],
  ['{"\ufb33":1,"😀":2,"10":3,"9":4}', '{"10":3,"9":4,"😀":2,"\ufb33":1}'],
  ['"\\u00e9\\/\\u000A\\u001F\\ud83d\\ude00\\\\u0000"', '"é/\\n\\u001f😀\\\\u0000"'],
  ["[9007199254740993,0.10000000000000001]", "[9007199254740993,0.10000000000000001]"],
  [
    "[100000000000000000000,1000000000000000000000,0.000001,0.0000001]",
    "[100000000000000000000,1e+21,0.000001,1e-7]",
  ],
  ["[1e999,0e99999999999999999999,-12.30e-9]", "[1e+999,0,-1.23e-8]"],
])("writes %s as %s", (text, expected) => {
  expect(canonical(text)).toBe(expected);
});

it.each([
  ["", "empty"],
  ...["01", "1.", "-", "[1,]", '{"a"}', "nul", "1 2", '"a', '"\t"', '"\\x"', "\ufeff1", " "].map((text) => [
    text,
    "syntax",
  ]),
  ['{"\\u0000":1}', "nul"],
  ['"\\ud800"', "lone_surrogate"],
  ['"\udc00"', "lone_surrogate"],
  ...["1e1000", "1e-1001", `1e${"9".repeat(400)}`].map((text) => [text, "number_too_long"]),
])("refuses %j as %s", (text, reason) => {
  expect(reasonFor(() => canonical(text))).toBe(reason);
});

it("takes a value at each limit, and refuses one past it", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  const sized = (bytes) => `"${"é".repeat(bytes / 2 - 1)}"`;
  const texts = [
    nested(512),
    nested(513),
    sized(2 ** 22),
    sized(2 ** 22 + 2),
    "7".repeat(1000),
    "7".repeat(1001),
  ];
  expect(texts.map((text) => reasonFor(() => canonical(text)))).toEqual([
    undefined,
    "too_deep",
    undefined,
    "too_long",
    undefined,
    "number_too_long",
  ]);
});

it("writes every double as JavaScript does", () => {
  const doubles = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer().map((n) => n / 1e9),
  );
  fc.assert(
    fc.property(
      doubles,
      (double) =>
        canonical(double.toExponential()) === String(double) && canonical(String(double)) === String(double),
    ),
    { seed: 1, numRuns: 5000 },
  );
});

it("accepts exactly what JSON.parse does, and fails only with a typed error", () => {
  const pieces = fc.constantFrom(
    ...'{ } [ ] , : " "a" \\ \\n \\u00e9 0 1 - . e + true null é'.split(" "),
    " ",
    "\n",
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces, minLength: 1, maxLength: 8 }), (text) => {
      const reason = reasonFor(() => canonical(text));
      if (reason === "syntax") expect(() => JSON.parse(text)).toThrow();
      else if (!reason)
        expect(stringifyJson(JSON.parse(canonical(text)))).toBe(stringifyJson(JSON.parse(text)));
    }),
    { seed: 1, numRuns: 20_000 },
  );
});

it("gives a JavaScript value back with the same identity", () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.bigInt(), (value, big) => {
      const text = canonical(stringifyJson([value, big]));
      expect(canonical(stringifyJson(parseCanonicalJson(text)))).toBe(text);
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(parseCanonicalJson('[1e+300,"1e+400",1e+400,9007199254740992]')).toEqual([
    1e300,
    "1e+400",
    10n ** 400n,
    2n ** 53n,
  ]);
});

it("refuses each kind of value that JSON cannot express", () => {
  const cycle = [];
  cycle.push({ cycle });
  const values = [
    Number.NaN,
    Infinity,
    undefined,
    { a: undefined },
    new Array(1),
    () => 1,
    Symbol(),
    { [Symbol()]: 1 },
  ];
  values.push(
    new Map(),
    new Set(),
    /a/,
    new Uint8Array(1),
    new Date(Number.NaN),
    new (class Point {})(),
    cycle,
  );
  expect(values.map((value) => reasonFor(() => stringifyJson(value)))).toEqual(values.map(() => "syntax"));
  const shared = Object.create(null);
  expect(stringifyJson([shared, shared])).toBe("[{},{}]");
});
