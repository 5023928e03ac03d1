import fc from "fast-check";

// Values come from small pools and are spelt at random, so that pairs are often equal, or nearly so.

const numbers = [
  ["0", "-0", "0.0", "0e5", "-0.00E-3"],
  ["1", "1.0", "1.000", "10e-1", "0.1E1"],
  ["100", "1e2", "1E+2", "100.00", "0.001e5"],
  ["-1.5", "-15e-1", "-1.50"],
  ["0.1", "1e-1", "0.10"],
  ["0.10000000000000001", "10000000000000001e-17"],
  ["9007199254740992", "9007199254740992.0"],
  ["9007199254740993", "9.007199254740993e15"],
  ["1e21", "1000000000000000000000", "10e20"],
  ["0.0000001", "1e-7"],
  ["0.000001", "1e-6"],
  ["1e400", "10E399"],
];
const strings = [
  "",
  "a",
  "1",
  "é",
  "e\u0301",
  "😀",
  "\ufb33",
  "\n",
  "/",
  '"\\',
  "__proto__",
  "\u2028",
  "\ufeff",
  "\x7f",
];

const scalar = fc.oneof(
  fc.constantFrom(...numbers).map((spellings) => ({ spellings })),
  fc.constantFrom("true", "false", "null").map((literal) => ({ spellings: [literal] })),
  fc.constantFrom(...strings),
);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie("tree"), { maxLength: 3 }),
    fc
      .array(fc.tuple(fc.constantFrom(...strings), tie("tree")), { maxLength: 3 })
      .map((members) => ({ members })),
  ),
}));

function spell(value, pick) {
  const space = () => pick(["", "", " ", "\n\t", "\r"]);
  const list = (items) => items.map((item) => space() + item + space()).join(",");
  if (typeof value === "string") {
    const escaped = value.replace(
      /[\s\S]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    return pick([JSON.stringify(value), `"${escaped}"`, JSON.stringify(value).replaceAll("/", "\\/")]);
  }
  if (Array.isArray(value)) return `[${list(value.map((item) => spell(item, pick)))}]`;
  if (value.spellings) return pick(value.spellings);
  const members = pick([value.members, value.members.toReversed()]);
  return `{${list(members.map(([key, item]) => `${spell(key, pick)}${space()}:${spell(item, pick)}`))}}`;
}

/** Three spellings of one value, or, where it has a key twice, of values that differ only in which wins. */
export const jsonSpellings = fc.tuple(tree, fc.infiniteStream(fc.nat())).map(([value, random]) => {
  const pick = (options) => options[random.next().value % options.length];
  return [0, 1, 2].map(() => spell(value, pick));
});
