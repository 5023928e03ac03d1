import { parquetSchema } from "hyparquet";
import { expect, it } from "vitest";
import { cellText } from "./cell-text.js";
import { toField } from "./fields.js";
import { readCells } from "./read-cells.js";
import { variantJson } from "./variant-json.js";

const leaf = (name, repetition_type) => [{ name, repetition_type, type: "INT32" }];
const group = (name, repetition_type, converted_type, ...children) => [
  { name, repetition_type, converted_type, num_children: children.length },
  ...children.flat(),
];
const list = (child) => group("c", "OPTIONAL", "LIST", child);
const repeated = (name, ...children) => group(name, "REPEATED", undefined, ...children);
const map = (type) =>
  group("c", "OPTIONAL", type, repeated("m", leaf("k", "REQUIRED"), leaf("v", "REQUIRED")));

/** Every leaf has these levels, a digit for each entry, and these values. */
function textsOf(elements, repetitions, definitions, values = [1, 2, 3]) {
  const column = toField(parquetSchema({ schema: [{ name: "", num_children: 1 }, ...elements] }).children[0]);
  const page = {
    count: definitions.length,
    repetitions: Uint8Array.from(repetitions),
    definitions: Uint8Array.from(definitions),
    valueAt: (i) => values[i],
  };
  const cells = readCells(column, () => [page].values());
  const texts = repetitions.match(/0/g).map(() => cellText(column, cells.next()));
  cells.end();
  return texts;
}

const one = leaf("a", "REQUIRED");

it.each([
  ["three levels", list(repeated("list", one)), "[1,2]"],
  ["two levels", list(leaf("array", "REPEATED")), "[1,2]"],
  ["Avro's structs", list(repeated("array", one)), '[{"a":1},{"a":2}]'],
  ["Thrift's structs", list(repeated("c_tuple", one)), '[{"a":1},{"a":2}]'],
  [
    "wider structs",
    list(repeated("x", one, leaf("__proto__", "REQUIRED"))),
    '[{"a":1,"__proto__":1},{"a":2,"__proto__":2}]',
  ],
  ["a map", map("MAP"), '{"1":1,"2":2}'],
  ["a map in its old name", map("MAP_KEY_VALUE"), '{"1":1,"2":2}'],
  ["a map of only keys", group("c", "OPTIONAL", "MAP", repeated("m", one)), "[1,2]"],
])("tells full from empty from null in %s", (_, elements, full) => {
  expect(textsOf(elements, "0100", "2210")).toEqual([full, full[0] + full.at(-1), undefined]);
});

it("reads lists of lists in two levels, and a repeated field with no list around it", () => {
  const lists = list(group("array", "REPEATED", "LIST", leaf("array", "REPEATED")));
  expect(textsOf(lists, "02110", "33231")).toEqual(["[[1,2],[],[3]]", "[]"]);
  expect(textsOf(leaf("c", "REPEATED"), "010", "110")).toEqual(["[1,2]", "[]"]);
});

it("has no text for a map with a key twice", () => {
  expect(() => textsOf(map("MAP"), "01", "22", [7, 7])).toThrow('the key "7" twice');
});

const keys = Buffer.from("\x01\x01\x00\x09__proto__");

it.each([
  ["020100000100", '{"__proto__":null}'],
  ["0302000103040c05", "[true,5]"],
  ["18ffffffffffffff7f", "9223372036854775807"],
  ["240201000000000000c0", "-46116860184273879.03"],
  ["4c0100000000000000", '"1970-01-01T00:00:00.000000001"'],
  ["3c01000000ff", '"\\\\xff"'],
])("reads the variant %s exactly", (hex, json) => {
  expect(variantJson(keys, Buffer.from(hex, "hex"))).toBe(json);
});

it.each([
  ["05ff", "not UTF-8"],
  ["fc", "type 63"],
  ["1801", "damaged"],
  ["020101000100", "damaged"],
  ["020200000001020000", "twice"],
])("has no text for the variant %s", (hex, cause) => {
  expect(() => variantJson(keys, Buffer.from(hex, "hex"))).toThrow(cause);
});
