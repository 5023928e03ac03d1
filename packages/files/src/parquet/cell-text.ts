// The stored values of Parquet as text, with no digit lost.

import type { SchemaElement, SchemaTree } from "hyparquet";
import { parseFloat16 } from "hyparquet/src/convert.js";
import { isListLike, isMapLike } from "hyparquet/src/schema.js";

type Stored = string | number | bigint | boolean | Uint8Array;

const DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const UNIX_EPOCH_AS_JULIAN_DAY = 2_440_588n;
const isJsonNumber = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/;

/** A list, a map or a struct is JSON. */
export function cellText(column: SchemaTree, value: unknown): string | undefined {
  if (value === null || value === undefined) return undefined;
  return isNested(column) ? toJson(column, value) : leafText(column.element, value as Stored);
}

export function isNested({ children, element }: SchemaTree): boolean {
  return children.length > 0 || element.repetition_type === "REPEATED";
}

function toJson(node: SchemaTree, value: unknown): string {
  if (value === null || value === undefined) return "null";
  const [inner = node] = node.children;
  if (Array.isArray(value)) {
    const repeated = isListLike(node) ? inner : node;
    const item =
      isListLike(node) && repeated.children.length === 1 ? (repeated.children[0] as SchemaTree) : repeated;
    return `[${value.map((each) => toJson(item, each)).join()}]`;
  }
  if (node.children.length > 0) {
    const nodeOf = (key: string): SchemaTree | undefined =>
      isMapLike(node) ? inner.children[1] : node.children.find(({ element }) => element.name === key);
    const member = ([key, each]: [string, unknown]): string => {
      const child = nodeOf(key);
      return `${JSON.stringify(key)}:${child ? toJson(child, each) : "null"}`;
    };
    return `{${Object.entries(value).map(member).join()}}`;
  }
  const text = leafText(node.element, value as Stored);
  const isBinary = value instanceof Uint8Array && !/DECIMAL|FLOAT16/.test(typeOf(node.element));
  const isBare =
    typeof value === "boolean" || (typeof value !== "string" && !isBinary && isJsonNumber.test(text));
  return isBare ? text : JSON.stringify(text);
}

function typeOf({ type, converted_type, logical_type }: SchemaElement): string {
  if (logical_type?.type === "INTEGER") return logical_type.isSigned ? "INT" : "UINT";
  return (logical_type?.type ?? converted_type ?? type ?? "").replace(/_.*/, "");
}

function leafText(element: SchemaElement, value: Stored): string {
  if (typeof value === "string" || typeof value === "boolean") return String(value);
  const type = typeOf(element);
  const logical = element.logical_type;
  if (type === "DECIMAL")
    return withPoint(toInteger(value), logical?.type === "DECIMAL" ? logical.scale : (element.scale ?? 0));
  if (value instanceof Uint8Array) return bytesText(type, value);
  if (type === "UINT") return String(BigInt.asUintN(element.type === "INT64" ? 64 : 32, BigInt(value)));
  if (type === "DATE") return dateText(BigInt(value) * 86_400n).replace(/T.*/, "");
  if (type === "INT96") {
    const days = (BigInt(value) >> 64n) - UNIX_EPOCH_AS_JULIAN_DAY;
    return timeText(days * 86_400_000_000_000n + BigInt.asUintN(64, BigInt(value)), 9);
  }
  if (type === "TIMESTAMP" || type === "TIME") {
    const given = logical && "unit" in logical ? logical : undefined;
    const text = timeText(
      BigInt(value),
      DIGITS[given?.unit ?? (element.converted_type?.endsWith("MILLIS") ? "MILLIS" : "MICROS")],
    );
    return type === "TIME" ? text.replace(/.*T/, "") : text + (given?.isAdjustedToUTC === false ? "" : "Z");
  }
  if (type === "FLOAT") return floatText(value as number, 24);
  return typeof value === "number" ? floatText(value, 53) : String(value);
}

/** A float past its significant `bits` has lost digits, and must not look like an ID. */
function floatText(value: number, bits: number): string {
  return Math.abs(value) >= 2 ** bits ? value.toExponential() : String(value);
}

function bytesText(type: string, bytes: Uint8Array): string {
  if (type === "FLOAT16") return floatText(parseFloat16(bytes) as number, 11);
  const hex = Buffer.from(bytes).toString("hex");
  return type === "UUID" ? hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-") : `\\x${hex}`;
}

function toInteger(value: number | bigint | Uint8Array): bigint {
  if (!(value instanceof Uint8Array)) return BigInt(value);
  return BigInt.asIntN(value.length * 8, BigInt(`0x0${Buffer.from(value).toString("hex")}`));
}

function withPoint(unscaled: bigint, scale: number): string {
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits}`;
}

function timeText(ticks: bigint, digits: number): string {
  const perSecond = 10n ** BigInt(digits);
  const fraction = ((ticks % perSecond) + perSecond) % perSecond;
  return `${dateText((ticks - fraction) / perSecond)}.${String(fraction).padStart(digits, "0")}`.replace(
    /\.?0*$/,
    "",
  );
}

/** Writers mark an endless time with one that is past all dates. */
function dateText(seconds: bigint): string {
  const date = new Date(Number(seconds) * 1000);
  if (Number.isNaN(date.getTime())) return seconds < 0n ? "-infinity" : "infinity";
  return date.toISOString().slice(0, -".000Z".length);
}
