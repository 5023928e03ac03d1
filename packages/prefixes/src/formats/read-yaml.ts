import { EVENT_ID, type Event, getScalarValue, parseEvents, YAMLException } from "js-yaml";
import { type Declaration, lineFinder, malformed, type OnNote } from "./declarations.js";
import { JsonTree } from "./json-tree.js";
import { readAnyJson } from "./read-json.js";

/** YAML of any shape that JSON may have. Every scalar is text, so that `NO` and `1.0` stay prefixes. */
export function readYaml(text: string, onNote: OnNote): Declaration[] {
  const lineAt = lineFinder(text);
  const events = toEvents(text, lineAt).reverse();
  /** Only an alias of a scalar is followed, since others can multiply a few lines into gigabytes. */
  const anchored = new Map<string, JsonTree>();
  const readChildren = (): JsonTree[] => {
    const children: JsonTree[] = [];
    for (let event = events.pop(); event && event.type !== EVENT_ID.POP; event = events.pop())
      children.push(...readNode(event));
    return children;
  };
  const readNode = (event: Exclude<Event, { type: typeof EVENT_ID.POP }>): JsonTree[] => {
    if (event.type === EVENT_ID.DOCUMENT) return readChildren();
    const anchor = text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS)
      return [anchored.get(anchor) ?? JsonTree.of("null", lineAt(event.anchorStart))];
    if (event.type === EVENT_ID.SCALAR) {
      const line = lineAt(event.valueStart);
      const scalar =
        event.valueStart < 0
          ? JsonTree.of("null", line)
          : JsonTree.of("string", line, getScalarValue(text, event));
      anchored.set(anchor, scalar);
      return [scalar];
    }
    const children = readChildren();
    if (event.type === EVENT_ID.SEQUENCE)
      return [
        JsonTree.of(
          "array",
          lineAt(event.start),
          children.map((item) => ["", item]),
        ),
      ];
    const keys = children.filter((_, i) => i % 2 === 0);
    return [
      JsonTree.of(
        "object",
        lineAt(event.start),
        keys.map((key, i) => [String(key.value ?? ""), children[i * 2 + 1] as JsonTree]),
      ),
    ];
  };
  const [root = JsonTree.of("null", 1), second] = readChildren().filter(({ type }) => type !== "null");
  if (second) throw malformed("the YAML has more than one document", second.line);
  return readAnyJson(root, onNote);
}

function toEvents(text: string, lineAt: (offset: number) => number): Event[] {
  try {
    return parseEvents(text, {});
  } catch (error) {
    throw error instanceof YAMLException
      ? malformed(`not valid YAML: ${error.reason}`, lineAt(error.mark?.position ?? 0))
      : error;
  }
}

/** The YAML in the comment lines at the top of an SSSOM table. */
export function readSssom(text: string, onNote: OnNote): Declaration[] {
  const lines = text.split(/\r\n?|\n/);
  const end = lines.findIndex((line) => !/^("?#|[\t,;]*$)/.test(line.trimStart()));
  // A spreadsheet fills each line up with empty cells, and may put it in quotes.
  const cells = lines
    .slice(0, end < 0 ? undefined : end)
    .map((line) => line.replace(/(?<![\t,;])[\t,;]+$/, ""));
  const comments = cells.map((cell) =>
    (/^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell).trimStart().slice(1),
  );
  // The rest of the header is not needed, and so cannot stand in the way.
  const start = comments.findIndex((line) => /^\s*curie_map\s*:/.test(line));
  const indentOf = (line = ""): number => line.search(/\S/);
  const indent = indentOf(comments[start]);
  const isNext = (line: string, i: number): boolean =>
    i > start && indentOf(line) >= 0 && indentOf(line) <= indent;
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
