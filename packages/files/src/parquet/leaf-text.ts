// A stored value as text, with no digit lost. What has no exact text is an error.

import { parseFloat16 } from "hyparquet/src/convert.js";
import { type Element, isLocalTime, isText, type Stored, scaleOf, typeOf } from "./fields.js";
import { dateText, durationText, ticksADay, timestampText, timeText } from "./time-text.js";

const UNIX_EPOCH_AS_JULIAN_DAY = 2_440_588n;
/** The greatest number of its type, and the negative of that, stand for no end. */
const ENDLESS_DATE = 2n ** 31n - 1n;
const ENDLESS_TIME = 2n ** 63n - 1n;
const isJsonNumber = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/;
const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Bytes that are not UTF-8 stay as they are, so that only their row is bad. */
export function decodeText(value: Stored): Stored {
  try {
    return utf8.decode(value as Uint8Array);
  } catch {
    return value;
  }
}

export function leafText(element: Element, value: Stored): string {
  if (typeof value === "string" || typeof value === "boolean") return String(value);
  if (isText(element)) throw new Error("its text is not UTF-8");
  const type = typeOf(element);
  if (type === "DECIMAL") return withPoint(toInteger(value), scaleOf(element));
  if (value instanceof Uint8Array) return bytesText(type, Buffer.from(value));
  switch (type) {
    case "UINT":
      return String(BigInt.asUintN(element.type === "INT64" ? 64 : 32, BigInt(value)));
    case "DATE":
      return endlessText(BigInt(value), ENDLESS_DATE) ?? dateText(BigInt(value));
    case "TIME":
      return timeText(BigInt(value), scaleOf(element));
    case "TIMESTAMP":
      return (
        (element.isFinite ? undefined : endlessText(BigInt(value), ENDLESS_TIME)) ??
        timestampText(BigInt(value), scaleOf(element)) + (isLocalTime(element) ? "" : "Z")
      );
    case "INT96":
      return int96Text(BigInt(value));
    case "DURATION":
      return durationText(BigInt(value), scaleOf(element));
  }
  return typeof value === "number" ? floatText(value, type === "FLOAT" ? 24 : 53) : String(value);
}

export function leafJson(element: Element, value: Stored): string {
  const text = leafText(element, value);
  const isBare = typeof value === "boolean" || (typeof value !== "string" && isJsonNumber.test(text));
  return isBare ? text : JSON.stringify(text);
}

function endlessText(value: bigint, endless: bigint): string | undefined {
  if (value === endless) return "infinity";
  return value === -endless ? "-infinity" : undefined;
}

/** A Julian day, and the nanoseconds within it. */
function int96Text(value: bigint): string {
  const nanos = BigInt.asUintN(64, value);
  if (nanos > ticksADay(9)) throw new Error("a time is not within its day");
  return timestampText(((value >> 64n) - UNIX_EPOCH_AS_JULIAN_DAY) * ticksADay(9) + nanos, 9);
}

/** A float past its significant `bits` has lost digits, and must not look like an ID. */
function floatText(value: number, bits: number): string {
  if (Object.is(value, -0)) return "-0";
  return Math.abs(value) >= 2 ** bits ? value.toExponential() : String(value);
}

function bytesText(type: string, bytes: Buffer): string {
  if (type === "FLOAT16") return floatText(parseFloat16(bytes) as number, 11);
  if (type === "INTERVAL")
    return durationText(BigInt(bytes.readUInt32LE(8)), 3, bytes.readUInt32LE(0), bytes.readUInt32LE(4));
  const hex = bytes.toString("hex");
  return type === "UUID" ? hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-") : `\\x${hex}`;
}

function toInteger(value: number | bigint | Uint8Array): bigint {
  if (!(value instanceof Uint8Array)) return BigInt(value);
  return BigInt.asIntN(value.length * 8, BigInt(`0x0${Buffer.from(value).toString("hex")}`));
}

function withPoint(unscaled: bigint, scale: number): string {
  if (scale < 0) throw new Error("a decimal has a negative scale");
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits}`;
}
