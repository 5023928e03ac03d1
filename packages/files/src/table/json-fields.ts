import { FileError } from "../errors/file-error.js";
import { JsonScanner, tryParse } from "../json/read-json.js";
import type { Text } from "../text/open-text.js";
import { readLines } from "../text/read-lines.js";
import type { Row, Rows, Values } from "../text/row.js";
import type { Layout } from "./find-layout.js";

/** A member of an object. Its value stays text, so that no number loses a digit. */
interface Field {
  readonly name: string;
  readonly json: string;
  /** Where the value starts in its line. */
  readonly start: number;
}

/** JSON Lines as a table of the chosen fields. The one cell of a row is its whole line. */
export function readFields(
  input: Text,
  wanted: readonly string[],
  asJson: boolean,
): { layout: Layout; rows: Rows } {
  const names = [...new Set(wanted)];
  const unseen = new Set(names);
  let first: string[] | undefined;

  function toRow(row: Row): Row {
    const [line] = row.values;
    if (line === undefined) return row;
    const bad = (fault: string): Row => ({ ...row, values: names.map(() => ""), fault });
    const fields = fieldsOf(line);
    if (!fields) return bad("the line is no JSON object");
    first ??= fields.map(({ name }) => name);
    const chosen = names.map((name) => fields.filter((field) => field.name === name));
    for (const [field] of chosen) if (field) unseen.delete(field.name);
    const values: string[] = [];
    for (const [field, twin] of chosen) {
      const { name = "", json = "null" } = field ?? {};
      const value = json === "null" ? "" : asJson || json[0] !== '"' ? json : (JSON.parse(json) as string);
      const refuse = (cause: string): Row => bad(`the field ${JSON.stringify(name)} ${cause}`);
      if (twin) return refuse("is there twice");
      if (!asJson && /^[[{]/.test(json)) return refuse("holds a list or an object; give each value a line");
      if (!value.isWellFormed()) return refuse("has half of a surrogate pair");
      values.push(value.trim());
    }
    return { ...row, values };
  }

  async function* rows(): Rows {
    for await (const lines of readLines(input)) yield lines.map(toRow);
    // Any line may lack a field, so only the end shows that its name was a slip.
    if (!first || unseen.size === 0) return;
    const shown = `the first has ${JSON.stringify(first).slice(0, 300)}`;
    throw new FileError(
      "input",
      `${input.name}: no line has the field ${[...unseen].join(" or ")}; ${shown}`,
    );
  }
  const columns = names.map((_, i) => i);
  const table = { header: names, width: names.length, columns, top: 0, preamble: "" };
  return { layout: { ...table, delimiter: "\t", end: "\n", isJsonLines: true }, rows: rows() };
}

/** Nothing if the line is no object. */
export function fieldsOf(line: string): Field[] | undefined {
  if (!/^\s*\{/.test(line) || tryParse(line.trim()) === undefined) return undefined;
  const scanner = new JsonScanner(":,}");
  const fields: Field[] = [];
  for (let at = line.indexOf("{"); line[at] !== "}"; ) {
    const colon = scanner.next(line, at + 1);
    if (line[colon] !== ":") break;
    const name = JSON.parse(line.slice(at + 1, colon)) as string;
    at = scanner.next(line, colon + 1);
    const text = line.slice(colon + 1, at).trimStart();
    fields.push({ name, json: text.trimEnd(), start: at - text.length });
  }
  return fields;
}

/** The line with one more field for each chosen one. A line that is no object stays as it is. */
export function appendFields(line: string, names: readonly string[], jsons: readonly string[]): string {
  const taken = fieldsOf(line)?.map(({ name }) => name);
  if (!taken) return line;
  const comma = taken.length > 0 ? "," : "";
  const added = names.map((stem, i) => {
    let name = stem;
    for (let n = 2; taken.includes(name); n++) name = `${stem}_${n}`;
    taken.push(name);
    return `${JSON.stringify(name)}:${jsons[i]}`;
  });
  const end = line.lastIndexOf("}");
  return line.slice(0, end) + comma + added.join() + line.slice(end);
}

/** The line with new strings in those of the named fields that have one. */
export function replaceFields(line: string, names: readonly string[], values: Values): string {
  let result = line;
  for (const { name, json, start } of fieldsOf(line)?.reverse() ?? []) {
    const value = values[names.indexOf(name)];
    if (value !== undefined)
      result = result.slice(0, start) + JSON.stringify(value) + result.slice(start + json.length);
  }
  return result;
}
