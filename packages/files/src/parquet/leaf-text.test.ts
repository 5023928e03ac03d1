import { expect, it } from "vitest";
import { leafText } from "./leaf-text.js";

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
  expect(leafText(element, value)).toBe(text);
});

const date = { type: "INT32", converted_type: "DATE" };
const stamp = { type: "INT64", converted_type: "TIMESTAMP_MICROS" };
const time = { type: "INT32", converted_type: "TIME_MILLIS" };
const interval = { type: "FIXED_LEN_BYTE_ARRAY", converted_type: "INTERVAL" };

it.each([
  [date, 2 ** 31 - 1, "infinity"],
  [date, 2 ** 31 - 2, "+5881580-07-10"],
  [date, -719_529, "-000001-12-31"],
  [stamp, 1n - 2n ** 63n, "-infinity"],
  [stamp, 2n ** 63n - 2n, "+294247-01-10T04:00:54.775806Z"],
  [time, 86_400_000, "24:00:00"],
  [interval, new Uint8Array(Uint32Array.of(1, 2, 0).buffer), "P1M2D"],
  [interval, new Uint8Array(Uint32Array.of(0, 1, 3_600_500).buffer), "P1DT1H0.5S"],
  [{ type: "INT64", durationDigits: 3 }, -90_000n, "-PT1M30S"],
  [{ type: "INT64", durationDigits: 0 }, 0n, "PT0S"],
])("writes a time of %j in ISO 8601", (element, value, text) => {
  expect(leafText(element, value)).toBe(text);
});

it.each([
  [time, -1, "not within a day"],
  [{ type: "INT96" }, 2n ** 63n, "not within its day"],
  [{ type: "BYTE_ARRAY", converted_type: "UTF8" }, Uint8Array.of(0xff), "not UTF-8"],
])("has no text for a wrong value of %j", (element, value, cause) => {
  expect(() => leafText(element, value)).toThrow(cause);
});
