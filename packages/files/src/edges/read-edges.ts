import { batchOf, InvalidValue, places } from "@idem/core";
import type { Converter } from "@idem/prefixes";
import { FileError } from "../errors/file-error.js";
import { type BadStatement, inShortRuns, type Statements, WIDTH } from "../rdf/statements.js";
import { type ReadOptions, readSource } from "../source/read-source.js";
import type { Layout } from "../table/find-layout.js";
import { fieldsOf } from "../table/json-fields.js";
import { valueIn } from "../table/split-table.js";
import type { Row } from "../text/row.js";
import { iriOfCell, type Naming } from "./cell-iri.js";

/** The columns in which KGX and SSSOM say that an edge does not hold. */
const negations = ["negated", "predicate_modifier"];

/** The statements of a table, whose `column`s are the subject, the predicate and the object. */
export async function* readEdges(
  file: string,
  contexts: Converter,
  given: ReadOptions & Pick<Naming, "bareNames">,
): AsyncGenerator<Statements & { name: string }, void> {
  const options = { ...given, refuseLists: true, onlyValues: true };
  let source = await readSource(file, options);
  if (source.parquet && source.layout?.header?.some((name) => negations.includes(name)))
    source = await readSource(file, { ...options, onlyValues: false });
  const { name, layout, rows, prefixes: own } = source;
  // An empty file has none.
  if (!layout) return;
  if (layout.columns.length < 3)
    throw new FileError("options", "--subject, --predicate and --object must be three different columns");
  if (options.base && !source.parquet && !layout.isJsonLines) {
    // Bare names look like a header's, and may start as a comment does.
    if (layout.header && !options.header && options.column?.every((column) => /^\d+$/.test(column)))
      throw new FileError(
        "input",
        `${name}: the first row may be a header or data; give --header yes or --header no`,
      );
    if (!layout.header) yield { name, terms: batchOf([]), lineOf: () => 0, bad: findRowsInComments(layout) };
  }
  for (const { prefix, namespace } of own ?? []) options.onPrefix?.(prefix, namespace);
  const naming = {
    own,
    contexts,
    base: options.base,
    bareNames: options.bareNames,
    separator: options.separator,
  };

  for await (const batch of rows) {
    const texts: string[] = [];
    const lines: number[] = [];
    const bad: BadStatement[] = [];
    for (const row of batch) {
      if (row.isComment || row.values.length === 0) continue;
      try {
        const fault = row.fault ?? findNegation(row, layout);
        if (fault) throw new InvalidValue("syntax", fault);
        for (const edge of edgesOf(row, naming)) {
          texts.push(...edge, "");
          lines.push(row.line);
        }
      } catch (error) {
        if (!(error instanceof InvalidValue)) throw error;
        const text = (row.cells ?? row.values).join(layout.delimiter);
        bad.push({ line: row.line, fault: error.message, text });
      }
    }
    const lineOf = (place: number): number => lines[Math.floor(place / WIDTH)] as number;
    for (const run of inShortRuns({ terms: batchOf(texts), lineOf, bad })) yield { ...run, name };
  }
}

/** One edge, or one for each value of a cell that was split. */
function edgesOf({ values, pieces }: Row, naming: Naming): string[][] {
  const cells = pieces?.map((cell) => cell.filter((_, i) => i % 2 === 0)) ?? values.map((value) => [value]);
  if (cells.filter((cell) => cell.length > 1).length > 1)
    throw new InvalidValue("syntax", "two cells hold lists, which may be pairs or not; give each edge a row");
  const [subjects = [], predicates = [], objects = []] = cells.map((cell, place) => {
    try {
      return cell.map((text) => iriOfCell(text, naming));
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      throw new InvalidValue("syntax", `in the ${places[place]}, ${error.message}`);
    }
  });
  return subjects.flatMap((subject) =>
    predicates.flatMap((predicate) => objects.map((object) => [subject, predicate, object])),
  );
}

function findRowsInComments({ preamble, delimiter, width }: Layout): BadStatement[] {
  const fault = "the line may be a comment or an edge; delete it, or move it below the first edge";
  return preamble
    .split(/\r\n?|\n/)
    .flatMap((text, i) =>
      text.trim().split(delimiter).length === width ? { line: i + 1, text, fault } : [],
    );
}

function findNegation({ cells = [] }: Row, layout: Layout): string | undefined {
  const [line = ""] = cells;
  const textOf = (name: string): string | undefined => {
    if (!layout.isJsonLines) return valueIn(layout, cells[layout.header?.indexOf(name) ?? -1]);
    return line.includes(name) ? fieldsOf(line)?.find((field) => field.name === name)?.json : undefined;
  };
  const column = negations.find((name) => /^"?\s*(true|t|yes|1|1\.0|not)\s*"?$/i.test(textOf(name) ?? ""));
  return column && `${column} says that the edge does not hold, which no statement can; leave the row out`;
}
