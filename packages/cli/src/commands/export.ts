import type { Client, Entry } from "@idem/client";
import { type Batch, batchOf } from "@idem/core";
import {
  type Chunk,
  type Column,
  createGrid,
  createGuard,
  erasureLine,
  pageLines,
  tableFormatOf,
} from "@idem/files";
import { connect, registerOf } from "../connection/connect.js";
import { findRegister, idSpaceOf } from "../connection/id-space.js";
import { findOtherRegister } from "../connection/other-register.js";
import type { Flags } from "../flags/command-flags.js";
import { describeTerms, entryColumns, idColumn, termColumns } from "../statements/term-columns.js";
import { Exit } from "../terminal/exit.js";
import { Report } from "../terminal/report.js";
import { toEntries } from "../values/entries.js";
import { addTo } from "./summary-counts.js";

const BATCH_CHARACTERS = 2 ** 16;
const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

type PrintFlags = Flags<"query"> & { kind: "uri" | "json"; follow?: boolean; dictionary?: boolean };

export async function exportRegister(flags: Flags<"export">): Promise<void> {
  const { follow, limit, dictionary, output = "-" } = flags;
  if (follow && output !== "-")
    throw new Exit(
      "usage",
      "--follow never ends, and --output appears only when it is whole; redirect the output, or use `idem mirror`",
    );
  if (dictionary && (flags.context || flags.kind === "json"))
    throw new Exit(
      "usage",
      "--dictionary gives terms as they are stored, and takes no --context or --kind json",
    );
  const client = await connect(flags);
  const register = registerOf(client, flags);
  const syntax = dictionary && (await findRegister(client, flags))?.syntax;
  if (syntax && syntax !== "term")
    throw new Exit(
      "usage",
      `--dictionary is for terms, and the register "${flags.register}" has the syntax ${syntax}`,
    );

  const report = new Report(["exported"], flags.json, flags.register);
  report.caution(await findOtherRegister(client, flags));
  async function* pages(signal?: AbortSignal): AsyncGenerator<Batch, void> {
    const erased: bigint[] = [];
    const options = { afterId: BigInt(flags.afterId), limit, follow, signal };
    for await (const page of register.packed.export({ ...options, onErased: (id) => erased.push(id) })) {
      if (erased.length > 0) await tellErased(erased.splice(0), report, flags);
      yield toEntries(page, page.ids);
    }
  }
  await printEntries(client, follow ? untilStopped(pages) : pages(), report, "exported", flags);
}

export async function query(pattern: string, flags: Flags<"query">): Promise<void> {
  const client = await connect(flags);
  const entries = client.jsonText(flags.register).query(pattern);
  await printEntries(
    client,
    inBatches(entries, flags.limit ?? Infinity),
    new Report(["found"], flags.json, flags.register),
    "found",
    {
      ...flags,
      kind: "json",
    },
  );
}

async function tellErased(ids: bigint[], report: Report<string>, { json }: PrintFlags): Promise<void> {
  addTo(report, "erased", ids.length);
  if (json) await report.print(ids.map(erasureLine).join(""));
  else report.note(ids.map((id) => `the ID ${id} was erased`).join("\n"));
}

/** A signal is how a follower ends, so it is no failure, and cuts no line. A second one ends the process at once. */
async function* untilStopped(
  pages: (signal: AbortSignal) => AsyncIterable<Batch>,
): AsyncGenerator<Batch, void> {
  const stopped = new AbortController();
  const stop = (): void => {
    for (const name of STOP_SIGNALS) process.off(name, stop);
    stopped.abort();
  };
  for (const name of STOP_SIGNALS) process.on(name, stop);
  try {
    yield* pages(stopped.signal);
  } catch (error) {
    if (!stopped.signal.aborted) throw error;
  } finally {
    stop();
  }
}

async function printEntries<Verb extends string>(
  client: Client,
  pages: AsyncIterable<Batch>,
  report: Report<Verb>,
  verb: Verb,
  flags: PrintFlags,
): Promise<void> {
  const { add, end } = await createWriter(client, flags, (text) => report.note(text));
  const printAll = async (): Promise<void> => {
    for await (const page of pages) {
      report.counts[verb] += page.length;
      await report.printAll(add(page));
    }
    await report.printAll(end());
  };
  await report
    .count(() => report.to(flags.output, printAll))
    .catch(async (error) => {
      // The reader of a pipe cannot see a failure. This line makes `idem registers copy` refuse a partial export.
      if (report.counts[verb] > 0 && (flags.output ?? "-") === "-" && !flags.follow)
        await report.print("the export failed, and is not complete\n");
      throw error;
    });
}

async function createWriter(
  client: Client,
  flags: PrintFlags,
  onNote: (text: string) => void,
): Promise<{ add(page: Batch): Chunk[]; end(): Chunk[] }> {
  const { kind, dictionary } = flags;
  const format = tableFormatOf(flags.output);
  const json = flags.json && !format;
  if (dictionary && json) return { add: (page) => [termObjects(page)], end: () => [] };
  // TSV is what `idem registers copy` reads, and has no header.
  if (!dictionary && (format ?? "tsv") === "tsv")
    return { add: (page) => [pageLines(page, { kind, json })], end: () => [] };
  const grid = await createGrid(
    format ?? "tsv",
    dictionary ? [idColumn, ...termColumns] : entryColumns,
    await idSpaceOf(client, flags),
    createGuard(flags.raw, onNote),
  );
  const cellsOf = (page: Batch): Column[] => (dictionary ? describeTerms(page) : [page.texts()]);
  return { add: (page) => grid.add([page.ids, ...cellsOf(page)]), end: () => grid.end() };
}

function termObjects(terms: Batch): string {
  const columns = describeTerms(terms);
  const lineOf = (id: bigint, row: number): string => {
    const fields = termColumns.map(({ name }, i) => `"${name}":${JSON.stringify(columns[i]?.[row] ?? null)}`);
    return `{"id":${id},${fields.join(",")}}\n`;
  };
  return Array.from(terms.ids, lineOf).join("");
}

async function* inBatches(entries: AsyncIterable<Entry<string>>, limit: number): AsyncGenerator<Batch, void> {
  const [values, ids]: [string[], bigint[]] = [[], []];
  let characters = 0;
  let count = 0;
  for await (const { id, value } of entries) {
    values.push(value);
    ids.push(id);
    if (++count === limit) break;
    characters += value.length;
    if (characters < BATCH_CHARACTERS) continue;
    yield batchOf(values.splice(0), ids.splice(0));
    characters = 0;
  }
  yield batchOf(values, ids);
}
