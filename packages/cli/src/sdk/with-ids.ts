import { type BatchOptions, IdemError, type Rejection } from "@idem/client";
import { badLine, type Row, type Source } from "@idem/files";

type IdStream = (batches: AsyncIterable<string[]>, options: BatchOptions) => AsyncIterable<bigint[]>;

/** Is told of each record, with an ID and a fault for each of its values. An empty value has neither. */
export type Visitor = (row: Row, ids: bigint[], faults: (string | undefined)[] | undefined) => string;

/** Streams a source's values for their IDs, and yields what `visit` makes of each batch of records. */
export async function* withIds(
  source: Source,
  stream: IdStream,
  skipInvalid: boolean,
  visit: Visitor,
): AsyncGenerator<string, void> {
  const waiting: Row[][] = [];
  let onAnswer = (): void => undefined;
  const answered = new Promise<void>((resolve) => {
    onAnswer = resolve;
  });
  async function* batches(): AsyncGenerator<string[], void> {
    for await (const all of source.rows) {
      const rows = all
        .filter((row) => row.values.length > 0)
        .map((row) => (source.kind === "uri" ? checkDamage(row) : row));
      const bad = skipInvalid ? undefined : rows.find((row) => row.fault);
      if (bad) throw badLine(source.name, bad.line, bad.fault as string);
      if (rows.length === 0) continue;
      waiting.push(rows);
      const values: string[] = [];
      for (const row of rows) for (const value of row.values) if (value && !row.fault) values.push(value);
      yield values;
      // A file that is not what it was taken for shows at its start, and then none of it is to be stored.
      await answered;
    }
  }

  const rejected = new Map<number, string>();
  const onInvalid = ({ index, message }: Rejection): void => void rejected.set(index, message);
  let count = 0;
  try {
    for await (const answer of stream(batches(), skipInvalid ? { onInvalid } : {})) {
      onAnswer();
      let at = 0;
      let text = "";
      for (const row of waiting.shift() ?? []) {
        let faults: (string | undefined)[] | undefined = row.fault ? [row.fault] : undefined;
        const ids = row.values.map((value, i) => {
          if (!value || row.fault) return 0n;
          if (answer[at] === 0n && rejected.has(count + at)) {
            faults ??= [];
            faults[i] = rejected.get(count + at);
            rejected.delete(count + at);
          }
          return answer[at++] as bigint;
        });
        text += visit(row, ids, faults);
      }
      count += at;
      yield text;
    }
  } catch (error) {
    if (!(error instanceof IdemError && error.rejection)) throw error;
    const sent = waiting[0]?.flatMap(({ line, values }) =>
      values.filter(Boolean).map((value) => ({ line, value })),
    );
    const { line = 1, value = "" } = sent?.[error.rejection.index - count] ?? {};
    const mayBeHeader = line === 1 && source.input && !source.layout && source.kind === "uri";
    const hint = mayBeHeader ? "--column reads a table, and " : "";
    const shown = JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}...` : value);
    throw badLine(source.name, line, `${error.rejection.message}: ${shown} (${hint}--skip-invalid goes on)`);
  }
}

/** The syntax of IRIs allows some of these, but in a file they are next to always an accident. */
function checkDamage(row: Row): Row {
  if (!row.values.some((value) => /^[\u200B\u2060]|[\u200B\u2060]$|\uFFFD/.test(value))) return row;
  const fault =
    "the value has an invisible character at an end, or U+FFFD, which marks text that was garbled before";
  return { ...row, fault: row.fault ?? fault };
}
