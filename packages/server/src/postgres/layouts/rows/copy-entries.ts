import type { Batch } from "@idem/core";
import { batchOfEntries, entriesOf, newEntries } from "@idem/service";
import { lockRegister } from "../../catalog/catalog.js";
import type { Connection } from "../../database/connection.js";
import { hashArray, idArray } from "../../table/binary.js";
import type { RegisterTable } from "../../table/register-table.js";
import { copyRows } from "./insert-rows.js";
import { lockSequence, sequenceOf } from "./sequence.js";

/** Stores rows with the IDs that they come with, all or none, and gives the number of new ones. */
export async function copyEntries(
  table: RegisterTable,
  batches: AsyncIterable<Batch>,
  hashed: (rows: Batch) => Promise<Batch>,
  signal: AbortSignal,
): Promise<number> {
  const { database, register } = table;
  const work = async (connection: Connection): Promise<number> => {
    await lockRegister(database, connection, register);
    await table.select(connection, `select ${table.canInsert()} and ${table.hasKey} as sound`);
    let last = await lockSequence(database, connection, register);
    let copied = 0;
    for await (const rows of batches) {
      const stored = await connection.query<{ id: string; value: string }>(
        `select id, value from ${table.name}
        where hash = any((select $1::uuid[])::uuid[]) or id = any((select $2::bigint[])::bigint[])`,
        [hashArray(await hashed(rows)), idArray(rows)],
      );
      const fresh = newEntries(
        entriesOf(rows),
        stored.map(({ id, value }) => ({ id: BigInt(id), value })),
      );
      for (const { id } of fresh) if (id > last) last = id;
      await copyRows(table.name, connection, await hashed(batchOfEntries(fresh)));
      copied += fresh.length;
    }
    if (last > 0n)
      await connection.query(`select setval($1, $2), ${table.durable}`, [
        sequenceOf(database, register),
        last,
      ]);
    return copied;
  };
  return database.transactOnce(work, signal);
}
