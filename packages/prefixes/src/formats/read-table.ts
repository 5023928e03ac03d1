import { fromMappings, type Mapping } from "../contexts/mapping.js";
import { quote } from "../prefix-error.js";
import { prefixesOf } from "../record.js";
import { LAX_SCHEME } from "../scheme.js";
import { closingQuote, splitRows } from "./cells.js";
import { type Declaration, malformed, type OnNote, readEach } from "./declarations.js";

/** The whole table is held, and each cell costs many times its text. */
const MOST_CELLS = 2 ** 21;

interface Row {
  readonly cells: string[];
  readonly line: number;
}

const prefixHeader = /^(curie[ _-]?)?prefix$/i;
const namespaceHeader = /^(namespace|base|expansion|url|[ui]ri([ _-]?prefix)?)$/i;
/** prefixmaps names an alias after the half that it shares. */
const roles = new Map<string, Mapping["role"]>([
  ["canonical", "standard"],
  ["prefix_alias", "namespaceSynonym"],
  ["namespace_alias", "prefixSynonym"],
]);

/** Two columns with or without a header, or the columns of prefixmaps. Lines above a header are a title. */
export function readTable(text: string, onNote: OnNote): Declaration[] {
  const rows = readRows(
    text
      .toWellFormed()
      .replace(/\r\n?/g, "\n")
      .replace(/^[#!]( .*|[^\t,;\n]*)$/gm, ""),
  );
  const top = rows.findIndex(({ cells }) =>
    [prefixHeader, namespaceHeader].every((name) => cells.some((cell) => name.test(cell))),
  );
  const header = rows[top]?.cells ?? ["prefix", "namespace"];
  const columnOf = (name: RegExp): number => header.findIndex((cell) => name.test(cell));
  const prefixAt = columnOf(prefixHeader);
  const namespaceAt = columnOf(namespaceHeader);
  const statusAt = columnOf(/^status$/i);
  const patternAt = columnOf(/^pattern$/i);
  const above = rows.slice(0, Math.max(0, top)).find(({ cells }) => cells[namespaceAt]?.includes("://"));
  if (above) throw malformed("a mapping stands above the header", above.line);

  const mappings = readEach(rows.slice(top + 1), onNote, ({ cells, line }) => {
    const prefix = cells[prefixAt] ?? "";
    const namespace = cells[namespaceAt] ?? "";
    const status = cells[statusAt] ?? "canonical";
    // prefixmaps has synonyms with no scheme.
    const isNamespace = namespace.includes(":") || (namespace !== "" && status === "prefix_alias");
    if (!isNamespace || cells.slice(header.length).some(Boolean))
      throw malformed(`expected a prefix and a namespace, not ${quote(cells.join(" | "))}`, line);
    const role = roles.get(status.toLowerCase());
    if (!role && status !== "multi_alias")
      throw malformed(`the status ${quote(status)} is none of ${[...roles.keys()].join(", ")}`, line);
    return { prefix, namespace, role, pattern: cells[patternAt], line };
  });
  const records = fromMappings(
    mappings.filter((mapping): mapping is typeof mapping & Mapping => mapping.role !== undefined),
  );
  const pairs = new Set(
    records.flatMap((record) => [
      ...prefixesOf(record).map((prefix) => `${prefix}:${record.namespace}`),
      ...record.namespaceSynonyms.map((namespace) => `${record.prefix}:${namespace}`),
    ]),
  );
  for (const { prefix, namespace, role, line } of mappings) {
    if (role === "standard" || pairs.has(`${prefix}:${namespace}`)) continue;
    const message = `${quote(prefix)} for ${quote(namespace)} is an alias of no one canonical row`;
    onNote({ kind: "skipped", message, prefix, namespace, line });
  }
  return records;
}

/** A cell keeps its quotes if anything stands outside them, even a space. */
function readRows(text: string): Row[] {
  // A namespace may hold a comma or a semicolon, so look beside the header's "prefix", or before a scheme.
  const besidePrefix = '([\t;,]) *"?prefix"? *(?:[\t;,]|$)|^ *"?prefix"? *([\t;,])';
  const beside = new RegExp(`${besidePrefix}|([\t;,]) *"?${LAX_SCHEME}`, "im").exec(text);
  const delimiter = beside?.slice(1).find(Boolean) ?? "\t";
  let line = 1;
  const readCell = (cell: string): string => {
    const closed = cell.startsWith('"') ? closingQuote(cell, 0) : 0;
    if (closed < 0) throw malformed("a quote is not closed", line);
    line += cell.split("\n").length - 1;
    const inner = cell.slice(1, closed - 1).replaceAll('""', '"');
    const content = closed === 0 ? cell : closed === cell.length ? inner : `"${inner}"${cell.slice(closed)}`;
    return content.trim().replace(/^'(?='*[=+@-])/, "");
  };
  const { rows, rest } = splitRows(text, delimiter, true, "first", MOST_CELLS);
  if (rest) throw malformed(`the table has over ${MOST_CELLS} cells`, rows.length);
  return rows
    .map(({ cells }) => ({ cells: cells.map(readCell), line: line++ }))
    .filter(({ cells }) => cells.some(Boolean));
}
