import { isParquetFile } from "../bytes/open-bytes.js";
import { badLine } from "../errors/file-error.js";
import { toOneLine, tryParse } from "../json/read-json.js";
import { isFormula } from "../table/formulas.js";
import { openText, type TextOptions } from "../text/open-text.js";
import { readLines } from "../text/read-lines.js";

/** `id<TAB>value`, or the same as a JSON object. What is unknown is empty, or null. */
export function entryLine(
  id: bigint | undefined,
  value: string | undefined,
  { kind, json }: { kind: "uri" | "json"; json: boolean },
): string {
  let text = "";
  if (value !== undefined && kind === "json")
    text = json ? toOneLine(value) : escapeFormula(toOneLine(value));
  else if (value !== undefined) text = json ? JSON.stringify(value) : toField(value);
  return json ? `{"id":${id ?? null},"value":${text || null}}\n` : `${id ?? ""}\t${text}\n`;
}

/** How a follower's lines of JSON tell of an erasure. */
export function erasureLine(id: bigint): string {
  return `{"id":${id},"erased":true}\n`;
}

const ERASURE_FORM = /^\{\s*"id"\s*:\s*"?\d+"?\s*,\s*"erased"\s*:\s*true\s*\}$/;

/** A value as the last field of a line: as it is, or as a JSON string if the line would lose part of it or run it. */
export function toField(value: string): string {
  return /^["\s]|\s$|\p{Cc}/u.test(value) || isFormula(value) ? escapeFormula(JSON.stringify(value)) : value;
}

/** A spreadsheet takes the quotes off a JSON string. An escape at its start leaves its value the same. */
function escapeFormula(json: string): string {
  if (!json.startsWith('"') || !isFormula(json.slice(1, -1))) return json;
  return `"\\u00${json.charCodeAt(1).toString(16)}${json.slice(2)}`;
}

interface EntryOptions extends TextOptions {
  readonly kind: "uri" | "json";
  /** These two are for Parquet. */
  readonly idColumn?: string;
  readonly valueColumn?: string;
}

/** Reads both forms that `entryLine` writes, and Parquet. */
export async function* readEntries(
  file: string,
  options: EntryOptions,
): AsyncGenerator<{ id: bigint; value: string }, void> {
  if (isParquetFile(file)) return yield* readParquetEntries(file, options);
  const input = await openText(file, options);
  let erasures = 0;
  for await (const rows of readLines(input)) {
    for (const { line, values, end } of rows) {
      const [text] = values;
      if (text === undefined) continue;
      const entry = splitEntry(text, options.kind);
      if (!entry && ERASURE_FORM.test(text)) {
        const remedy = "if this register has their values, run `idem erase` on them";
        if (erasures++ === 0) options.onNote?.(`${input.name}:${line}: erasures are not copied; ${remedy}`);
        continue;
      }
      if (!entry) {
        const form = text.startsWith("{") ? '{"id":ID,"value":VALUE}' : "id<TAB>value";
        const found = JSON.stringify(text.slice(0, 100));
        throw badLine(input.name, line, `expected ${form}, as \`idem export\` writes it, and found ${found}`);
      }
      // A line in JSON shows by itself whether it is whole.
      if (!end && !text.startsWith("{")) {
        const cause = "the last line has no line end, so it may be cut short; if it is whole, add one";
        throw badLine(input.name, line, cause);
      }
      yield { id: parseId(entry.id, input.name, line), value: entry.value };
    }
  }
}

async function* readParquetEntries(
  file: string,
  options: EntryOptions,
): AsyncGenerator<{ id: bigint; value: string }, void> {
  const { ParquetFile } = await import("../parquet/parquet-file.js");
  const { readParquet } = await import("../parquet/read-parquet.js");
  const table = ParquetFile.open(file, options);
  const column = [options.idColumn ?? "id", options.valueColumn ?? "value"];
  for await (const rows of readParquet(table, { ...options, column, onlyValues: true }).rows) {
    for (const { line, values, fault } of rows) {
      const [id, value] = values;
      if (id === undefined) continue;
      if (fault || !value) throw badLine(table.name, line, fault ?? "the row has no value");
      yield { id: parseId(id, table.name, line), value };
    }
  }
}

/** A JSON line is not parsed, since that would round its numbers. */
const ENTRY_FORMS = [
  /^(?!\{)(?<id>[^\t]+)\t *(?<field>.+)$/s,
  /^\{\s*"id"\s*:\s*("?)(?<id>\d+)\1\s*,\s*"value"\s*:(?<field>.+)\}$/s,
  /^\{\s*"value"\s*:(?<field>.+),\s*"id"\s*:\s*("?)(?<id>\d+)\2\s*\}$/s,
];

function splitEntry(line: string, kind: "uri" | "json"): { id: string; value: string } | undefined {
  const { id, field } = ENTRY_FORMS.map((form) => form.exec(line)).find(Boolean)?.groups ?? {};
  if (id === undefined || field === undefined) return undefined;
  const isQuoted = kind === "uri" && (line.startsWith("{") || field.startsWith('"'));
  const value = isQuoted ? tryParse(field) : field;
  return typeof value === "string" ? { id: id.trim(), value } : undefined;
}

/** pandas writes a column that has empty cells as floats, which are exact up to 2^53. */
export function parseId(text: string, name: string, line: number): bigint {
  if (/^\d{1,19}$/.test(text) && BigInt(text) < 2n ** 63n) return BigInt(text);
  const whole = /^(\d+)\.0+$/.exec(text)?.[1];
  if (whole && Number.isSafeInteger(Number(whole))) return BigInt(whole);
  const hint = whole || /^[\d.]+e\+?\d+$/i.test(text) ? "; as a float it may have lost digits" : "";
  throw badLine(name, line, `${JSON.stringify(text.slice(0, 100))} is not an ID${hint}`);
}
