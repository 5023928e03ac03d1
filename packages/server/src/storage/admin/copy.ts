import { Code } from "@connectrpc/connect";
import { type ForeignTable, refusal } from "@idem/api";
import { inTurns } from "@idem/core";
import type { CopyTarget, Entries } from "@idem/service";
import { inspectTable } from "../../postgres/adopted/inspect-table.js";
import type { Connection } from "../../postgres/database/connection.js";
import { type Row, toRow } from "../../postgres/rows/rows.js";
import { sourceOf } from "../../postgres/table/register-table.js";
import { copyEntries } from "../../postgres/values/copy-entries.js";
import { inSnapshot, readAll } from "../../postgres/values/read-values.js";
import type { Engine } from "../registers/engine.js";
import type { Hasher } from "../registers/hash.js";
import type { Opened } from "../registers/watched-register.js";

export async function copyInto(
  { database, hash }: Engine,
  { register, obstacle }: Opened,
  source: (target: CopyTarget) => AsyncIterable<Entries>,
  signal: AbortSignal,
): Promise<number> {
  const { info, table: target } = register;
  if (info.storage === "adopted") {
    const remedy = `make one with \`idem registers create NAME --kind ${info.kind}\`, and copy into that`;
    throw refusal(Code.FailedPrecondition, `the register is adopted; ${remedy}`);
  }
  if (obstacle) throw obstacle;

  async function* readTable(table: ForeignTable): AsyncGenerator<Entries, void> {
    const adopted = await database.use(
      (connection) => inspectTable(connection, info.kind, table, "copy"),
      signal,
    );
    const foreign = sourceOf(database, { ...target.register, adopted });
    const read = (connection: Connection): AsyncIterable<Entries> =>
      readAll(target, connection, 0n, { rows: 10_000, bytes: 2 ** 22 }, signal, foreign);
    yield* inSnapshot(database, [foreign], read, signal);
  }
  async function* rows(): AsyncGenerator<Row[], void> {
    for await (const entries of source({ info, readTable })) yield await hashEntries(entries, hash, signal);
  }
  return copyEntries(target, rows(), signal);
}

export async function hashEntries(
  { ids, values }: Entries,
  hash: Hasher,
  signal: AbortSignal,
): Promise<Row[]> {
  const rows: Row[] = [];
  await inTurns(values, (value, i) => rows.push(toRow(hash(value), value, i, ids[i] as bigint)), signal);
  return rows;
}
