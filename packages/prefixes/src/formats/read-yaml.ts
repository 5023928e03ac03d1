import { isAlias, isMap, isScalar, isSeq, type Node, parseDocument } from "yaml";
import { type Declaration, lineFinder, malformed, type OnNote } from "./declarations.js";
import { JsonTree } from "./json-tree.js";
import { readAnyJson } from "./read-json.js";

/** YAML of any shape that JSON may have. Every scalar is text, so that `NO` and `1.0` stay prefixes. */
export function readYaml(text: string, onNote: OnNote): Declaration[] {
  const lineAt = lineFinder(text);
  const document = parseDocument(text.replace(/\r(?!\n)/g, "\n"), {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
  });
  const [error] = document.errors;
  if (error) throw malformed(`not valid YAML: ${error.message}`, lineAt(error.pos[0]));
  const toTree = (given: unknown): JsonTree => {
    const line = lineAt((given as Node | null)?.range?.[0] ?? 0);
    // Only an alias of a scalar is followed, since others can multiply a few lines into gigabytes.
    const scalar = isAlias(given) ? given.resolve(document) : given;
    if (isScalar(scalar) && scalar.value) return JsonTree.of("string", line, String(scalar.value));
    if (isSeq(given))
      return JsonTree.of(
        "array",
        line,
        given.items.map((item) => ["", toTree(item)]),
      );
    if (!isMap(given)) return JsonTree.of("null", line);
    return JsonTree.of(
      "object",
      line,
      given.items.map(({ key, value }) => [String(isScalar(key) ? (key.value ?? "") : key), toTree(value)]),
    );
  };
  return readAnyJson(toTree(document.contents), onNote);
}

/** The YAML in the comment lines at the top of an SSSOM table. */
export function readSssom(text: string, onNote: OnNote): Declaration[] {
  const lines = text.split(/\r\n?|\n/);
  const end = lines.findIndex((line) => !/^\s*("?#|[\t,;]*$)/.test(line));
  // A spreadsheet fills each line up with empty cells, and may put it in quotes.
  const cells = lines.slice(0, end < 0 ? undefined : end).map((line) => line.replace(/[\t,;]+$/, ""));
  const comments = cells.map((cell) =>
    (/^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell).trimStart().slice(1),
  );
  // The rest of the header is not needed, and so cannot stand in the way.
  const start = comments.findIndex((line) => /^\s*curie_map\s*:/.test(line));
  const indentOf = (line = ""): number => line.search(/\S/);
  const isNext = (line: string, i: number): boolean =>
    i > start && indentOf(line) >= 0 && indentOf(line) <= indentOf(comments[start]);
  const next = comments.findIndex(isNext);
  if (start < 0) return [];
  return readYaml(
    comments
      .slice(0, next < 0 ? undefined : next)
      .map((line, i) => (i < start ? "" : line))
      .join("\n"),
    onNote,
  );
}
