import type { SchemaElement, SchemaTree } from "hyparquet";

/** A value as Parquet stores it. Text is a string, unless it is not UTF-8. */
export type Stored = string | number | bigint | boolean | Uint8Array;

export interface Element extends SchemaElement {
  /** Set for a duration of Arrow: how many digits of a second its unit has. */
  durationDigits?: number;
  /** Set for a timestamp whose greatest number is a time like any other. */
  isFinite?: boolean;
  /** Set for plain bytes that the user says are text. */
  bytesAsText?: boolean;
}

/** A column, or a part of a nested one. */
export interface Field {
  readonly element: Element;
  readonly children: readonly Field[];
  readonly path: readonly string[];
  /** How many fields down to this one are optional or repeated, and how many are repeated. */
  readonly definition: number;
  readonly repetition: number;
}

const DEEPEST = 200;

export function toField({ element, children, path }: SchemaTree, parent?: Field): Field {
  if (path.length > DEEPEST) throw new Error(`its fields are nested over ${DEEPEST} deep`);
  if (element.name === undefined) throw new Error("a field has no name");
  const field = {
    element,
    path,
    children: [] as Field[],
    definition: (parent?.definition ?? 0) + Number(element.repetition_type !== "REQUIRED"),
    repetition: (parent?.repetition ?? 0) + Number(element.repetition_type === "REPEATED"),
  };
  field.children = children.map((child) => toField(child, field));
  return field;
}

/** The fields that hold values, each in a chunk of its own. */
export function leavesOf(field: Field): Field[] {
  if (field.children.length > 0) return field.children.flatMap(leavesOf);
  return field.element.type ? [field] : [];
}

export function isRepeated({ element }: Field): boolean {
  return element.repetition_type === "REPEATED";
}

export function isNested(field: Field): boolean {
  return field.children.length > 0 || !field.element.type || isRepeated(field);
}

/** One name for what the values mean, whether the newer annotation says it, the older one, or neither. */
export function typeOf({ type, converted_type, logical_type, durationDigits }: Element): string {
  if (durationDigits !== undefined) return "DURATION";
  if (logical_type?.type === "INTEGER") return logical_type.isSigned ? "INT" : "UINT";
  const name = logical_type?.type ?? converted_type;
  if (name) return name === "UTF8" ? "STRING" : name.replace(/_.*/, "");
  if (type === "BYTE_ARRAY" || type === "FIXED_LEN_BYTE_ARRAY") return "BYTES";
  return type === "INT32" || type === "INT64" ? "INT" : (type ?? "STRUCT");
}

export function isText(element: Element): boolean {
  return element.bytesAsText ?? /^(STRING|ENUM|JSON)$/.test(typeOf(element));
}

/** The digits after the point, of a decimal or of a time's seconds. */
export function scaleOf({ logical_type: logical, converted_type, scale, durationDigits }: Element): number {
  if (logical?.type === "DECIMAL") return logical.scale;
  const unit = logical && "unit" in logical ? logical.unit : converted_type?.split("_")[1];
  const digits: Record<string, number> = { MILLIS: 3, MICROS: 6, NANOS: 9 };
  return durationDigits ?? digits[unit ?? ""] ?? scale ?? 0;
}

export function isLocalTime({ logical_type: logical }: Element): boolean {
  return logical?.type === "TIMESTAMP" && !logical.isAdjustedToUTC;
}

/** Is equal for two fields if the same bytes mean the same in both. */
export function shapeOf({ element, children }: Field): unknown {
  const { name, type, repetition_type, type_length, logical_type, converted_type, precision } = element;
  const width =
    logical_type?.type === "INTEGER" ? logical_type.bitWidth : /INT_(\d+)/.exec(converted_type ?? "")?.[1];
  return [
    [name, type, repetition_type, typeOf(element), scaleOf(element), isLocalTime(element)],
    type === "FIXED_LEN_BYTE_ARRAY" && type_length,
    typeOf(element) === "DECIMAL" && precision,
    Number(width) < 32 && Number(width),
    logical_type && "crs" in logical_type ? logical_type : undefined,
    children.map(shapeOf),
  ];
}
