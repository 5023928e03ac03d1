import type { ForeignTable } from "@idem/api";
import type { Batch } from "@idem/core";
import type { Connection } from "../../database/connection.js";
import { readAll } from "../../table/pages.js";
import type { RegisterTable } from "../../table/register-table.js";
import { inSnapshot } from "../../table/snapshot.js";
import { rowReader } from "../keyed/row-reader.js";
import { sourceOf } from "./adopted-layout.js";
import { inspectTable } from "./inspect-table.js";

/** All entries of a table of uri-register or json-register, from one snapshot, for a copy into `target`. */
export async function* readForeign(
  target: RegisterTable,
  table: ForeignTable,
  signal: AbortSignal,
): AsyncGenerator<Batch, void> {
  const { database, register } = target;
  const source = sourceOf(
    await database.use((connection) => inspectTable(connection, register.kind, table, "copy"), signal),
  );
  const read = (connection: Connection): AsyncIterable<Batch> =>
    readAll(target, rowReader(target, source), connection, signal);
  yield* inSnapshot(database, [source.table], read, signal);
}
