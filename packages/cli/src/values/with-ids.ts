import { type BatchOptions, IdemError, type PackedValues } from "@idem/client";
import { type Batch, inGroups, PendingBatches, REQUEST_WEIGHT, weigh } from "@idem/core";
import { badLine, joinRuns, type LineRun, packLines, type Row, type Source } from "@idem/files";

/** About 10,000 URIs, which the database takes faster at once than in parts. */
const CHARACTERS_A_REQUEST = 500_000;
/** A longer value is sent once in a request, since a small Parquet file may repeat it in every row. */
const LONGEST_REPEATED = 1000;

type IdStream = (
  batches: AsyncIterable<string[] | PackedValues>,
  options: BatchOptions,
) => AsyncIterable<BigInt64Array>;

/** Makes the output for records that have their IDs. */
export interface Visitor {
  /** Is told of a record, with an ID and a fault for each of its values. An empty value has neither. */
  row(row: Row, ids: bigint[], faults: (string | undefined)[] | undefined): string;
  /** Is told of the values before they are sent, one on each line. */
  readonly see?: (values: string) => void;
  /** If given, it gets runs of plain lines with no faults, in place of their rows. */
  readonly lines?: (entries: Batch) => Uint8Array;
}

/** What one request was made from. */
interface Sent {
  readonly rows: () => Row[];
  readonly lines?: Batch;
  /** For each value of the rows, its place in the request. Lines keep their own. */
  readonly places?: number[];
}

/** Streams a source's values for their IDs, and yields what the visitor makes of each batch of records. */
export async function* withIds(
  source: Source,
  stream: IdStream,
  skipInvalid: boolean,
  visitor: Visitor,
): AsyncGenerator<string | Uint8Array, void> {
  const pending = new PendingBatches<Sent>();
  let onAnswer = (): void => undefined;
  const answered = new Promise<void>((resolve) => {
    onAnswer = resolve;
  });
  async function* batches(): AsyncGenerator<string[] | Batch, void> {
    for await (const sent of withStartAlone(readRequests(source, visitor))) {
      const rows = sent.lines ? [] : sent.rows();
      const bad = skipInvalid ? undefined : rows.find((row) => row.fault);
      if (bad) throw badLine(source.name, bad.line, bad.fault as string);
      if ((sent.lines ?? rows).length === 0) continue;
      const { values, places } = toRequest(rows);
      pending.add(sent.lines ? sent : { ...sent, places });
      if (!sent.lines) visitor.see?.(values.join("\n"));
      yield sent.lines ?? values;
      // Nothing more is sent before the first answer, so that a file read in the wrong format stores nothing.
      await answered;
    }
  }

  try {
    for await (const ids of stream(batches(), skipInvalid ? { onInvalid: pending.onInvalid } : {})) {
      onAnswer();
      const { origin, rejected } = pending.take(ids);
      const { rows, lines, places } = origin;
      lines?.ids.set(ids);
      yield lines && visitor.lines && rejected.size === 0
        ? visitor.lines(lines)
        : visitRows(rows(), places, ids, rejected, visitor);
    }
  } catch (error) {
    if (!(error instanceof IdemError && error.rejection)) throw error;
    const { origin, place } = pending.locate(error.rejection.index);
    const sent = origin
      ?.rows()
      .flatMap(({ line, values }) => values.filter(Boolean).map((value) => ({ line, value })));
    const { line = 1, value = "" } = sent?.[origin?.places?.indexOf(place) ?? place] ?? {};
    const mayBeHeader = line === 1 && source.input && !source.layout && source.kind === "uri";
    const hint = mayBeHeader ? "--column reads a table, and " : "";
    const shown = JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}...` : value);
    throw badLine(source.name, line, `${error.rejection.message}: ${shown} (${hint}--skip-invalid goes on)`);
  }
}

function toRequest(rows: Row[]): { values: string[]; places: number[] } {
  const values: string[] = [];
  const places: number[] = [];
  const long = new Map<string, number>();
  for (const row of rows) {
    for (const value of row.values) {
      if (!value || row.fault) continue;
      const isLong = value.length > LONGEST_REPEATED;
      const place = (isLong ? long.get(value) : undefined) ?? values.push(value) - 1;
      if (isLong) long.set(value, place);
      places.push(place);
    }
  }
  return { values, places };
}

async function* readRequests(source: Source, visitor: Visitor): AsyncGenerator<Sent, void> {
  const withValues = (rows: Row[]): Row[] =>
    rows
      .filter((row) => row.values.length > 0 || (row.isComment && source.layout))
      .map((row) => (row.isComment ? { ...row, values: row.values.map(() => "") } : row))
      .map((row) => (source.kind === "uri" ? checkDamage(row) : row));
  const ofRows = (all: Row[]): Sent => {
    const rows = withValues(all);
    return { rows: () => rows };
  };
  const plain = visitor.lines && source.lines;
  if (!plain) for await (const rows of source.rows) yield ofRows(rows);
  else {
    for await (const runs of inGroups(plain.runs, weightOf)) {
      const run = joinRuns(runs);
      const lines = packLines(run);
      if (lines) visitor.see?.(run.text);
      yield lines ? { lines, rows: () => withValues(plain.rowsOf(run)) } : ofRows(plain.rowsOf(run));
    }
  }
}

/**
 * Cuts the first request that has rows to what the server takes or refuses as a whole. The SDK would send the parts
 * of a larger one at once.
 */
async function* withStartAlone(requests: AsyncIterable<Sent>): AsyncGenerator<Sent, void> {
  let hasStarted = false;
  for await (const sent of requests) {
    const rows: Row[] = hasStarted ? [] : sent.rows();
    hasStarted ||= rows.length > 0;
    let weight = 0;
    const end = rows.findIndex(({ values }, i) => {
      weight += weigh(values.length, Buffer.byteLength(values.join("")));
      return i > 0 && weight > REQUEST_WEIGHT;
    });
    if (end < 0) yield sent;
    else {
      yield { rows: () => rows.slice(0, end), lines: sent.lines?.slice(0, end) };
      yield { rows: () => rows.slice(end), lines: sent.lines?.slice(end, rows.length) };
    }
  }
}

/** The first run waits for no other. */
function weightOf({ text, line }: LineRun): number {
  return line === 1 ? 1 : text.length / CHARACTERS_A_REQUEST;
}

function visitRows(
  rows: Row[],
  places: number[] | undefined,
  answer: BigInt64Array,
  rejected: ReadonlyMap<number, string>,
  visitor: Visitor,
): string {
  let at = 0;
  let text = "";
  for (const row of rows) {
    let faults: (string | undefined)[] | undefined = row.fault ? [row.fault] : undefined;
    const ids = row.values.map((value, i) => {
      if (!value || row.fault) return 0n;
      const place = places?.[at] ?? at;
      at++;
      if (rejected.has(place)) {
        faults ??= [];
        faults[i] = rejected.get(place);
      }
      return answer[place] as bigint;
    });
    text += visitor.row(row, ids, faults);
  }
  return text;
}

/** The syntax of IRIs allows some of these, but in a file they are next to always an accident. */
function checkDamage(row: Row): Row {
  if (!row.values.some((value) => /^[\u200B\u2060]|[\u200B\u2060]$|\uFFFD/.test(value))) return row;
  const fault =
    "the value has an invisible character at an end, or U+FFFD, which marks text that was garbled before";
  return { ...row, fault: row.fault ?? fault };
}
