import type { Client, Entry } from "@idem/client";
import { createGrid, createGuard, entryLine, tableFormatOf } from "@idem/files";
import { connect, registerOf } from "../connection/connect.js";
import { idSpaceOf } from "../connection/id-space.js";
import type { Flags } from "../flags/command-flags.js";
import { Report } from "../terminal/report.js";

const BATCH_CHARACTERS = 2 ** 16;
const columns = [
  { name: "id", type: "id", required: true },
  { name: "value", type: "text", required: true },
] as const;

export async function exportRegister(flags: Flags<"export">): Promise<void> {
  const client = await connect(flags);
  await printEntries(
    client,
    registerOf(client, flags).export({ afterId: BigInt(flags.afterId), limit: flags.limit }),
    "exported",
    flags,
  );
}

export async function query(pattern: string, flags: Flags<"query">): Promise<void> {
  const client = await connect(flags);
  await printEntries(client, client.jsonText(flags.register).query(pattern), "found", {
    ...flags,
    kind: "json",
  });
}

async function printEntries(
  client: Client,
  entries: AsyncIterable<Entry<string>>,
  verb: "exported" | "found",
  flags: Flags<"query"> & { kind: "uri" | "json" },
): Promise<void> {
  const report = new Report([verb], flags.json);
  const format = tableFormatOf(flags.output);
  // TSV is what `idem registers copy` reads, and has no header.
  const grid =
    format && format !== "tsv"
      ? await createGrid(
          format,
          columns,
          await idSpaceOf(client, flags),
          createGuard(flags.raw, (text) => report.note(text)),
        )
      : undefined;
  const style = { kind: flags.kind, json: flags.json && !format };
  const printAll = async (): Promise<void> => {
    for await (const batch of inBatches(entries, flags.limit ?? Infinity)) {
      report.counts[verb] += batch.length;
      if (grid)
        await report.printAll(
          grid.add([BigInt64Array.from(batch, ({ id }) => id), batch.map(({ value }) => value)]),
        );
      else await report.print(batch.map(({ id, value }) => entryLine(id, value, style)).join(""));
    }
    await report.printAll(grid?.end() ?? []);
  };
  await report
    .count(() => report.to(flags.output, printAll))
    .catch(async (error) => {
      // The reader of a pipe cannot see a failure. This line makes `idem registers copy` refuse a partial export.
      if (report.counts[verb] > 0 && (flags.output ?? "-") === "-")
        await report.print("the export failed, and is not complete\n");
      throw error;
    });
}

async function* inBatches(
  entries: AsyncIterable<Entry<string>>,
  limit: number,
): AsyncGenerator<Entry<string>[], void> {
  let batch: Entry<string>[] = [];
  let characters = 0;
  let count = 0;
  for await (const entry of entries) {
    batch.push(entry);
    if (++count === limit) break;
    characters += entry.value.length;
    if (characters < BATCH_CHARACTERS) continue;
    yield batch;
    batch = [];
    characters = 0;
  }
  yield batch;
}
