import { expect, it } from "vitest";
import { cellText } from "./cell-text.js";

const half = { type: "FIXED_LEN_BYTE_ARRAY", logical_type: { type: "FLOAT16" } };

it.each([
  [{ type: "DOUBLE" }, 2 ** 53 - 1, "9007199254740991"],
  [{ type: "DOUBLE" }, 2 ** 53, "9.007199254740992e+15"],
  [{ type: "FLOAT" }, 2 ** 24 - 1, "16777215"],
  [{ type: "FLOAT" }, Math.fround(2 ** 24 + 1), "1.6777216e+7"],
  [half, Uint8Array.of(0xff, 0x67), "2047"],
  [half, Uint8Array.of(0x00, 0x68), "2.048e+3"],
  [{ type: "INT32" }, 2 ** 24 + 1, "16777217"],
])("writes a number of %j as an ID only if it can have lost no digit", (element, value, text) => {
  expect(cellText({ element, children: [] }, value)).toBe(text);
});
