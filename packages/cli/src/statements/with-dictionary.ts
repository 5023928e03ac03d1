import type { Batch } from "@idem/core";
import { createGrid, createGuard, type IdSpace, tableFormatOf, writeOutput } from "@idem/files";
import { connect } from "../connection/connect.js";
import { findRegister } from "../connection/id-space.js";
import type { Flags } from "../flags/command-flags.js";
import { note } from "../terminal/print.js";
import { pickEntries, toEntries } from "../values/entries.js";
import { SeenValues } from "../values/seen-values.js";
import { describeTerms, idColumn, termColumns } from "./term-columns.js";

/** Has `work` fill a table of terms, if a file is named. Its function takes terms with IDs, and counts the new ones. */
export async function withDictionary(
  flags: Flags<"encode">,
  idSpace: IdSpace | undefined,
  work: (add: (terms: Batch) => Promise<number>) => Promise<void>,
): Promise<void> {
  const { dictionary: file, raw } = flags;
  const seen = new SeenValues();
  if (file === undefined) return work(async (terms) => seen.addAll(terms).length);
  const format = tableFormatOf(file) ?? "tsv";
  const grid = await createGrid(format, [idColumn, ...termColumns], idSpace, createGuard(raw, note));
  const asStored = await storedFormsOf(flags);
  await writeOutput(file, async (write) => {
    await work(async (terms) => {
      const fresh = await asStored(pickEntries(terms, seen.addAll(terms)));
      for (const chunk of grid.add([fresh.ids, ...describeTerms(fresh)])) await write(chunk);
      return fresh.length;
    });
    for (const chunk of grid.end()) await write(chunk);
  });
}

/** A register with contexts may store another IRI than the one that it was sent. */
async function storedFormsOf(flags: Flags<"encode">): Promise<(terms: Batch) => Promise<Batch>> {
  const client = await connect(flags);
  const info = await findRegister(client, { kind: "uri", register: flags.register });
  if (!info?.contexts) return async (terms) => terms;
  return async ({ ids }) => toEntries(await client.uris(flags.register).packed.resolveMany(ids), ids);
}
