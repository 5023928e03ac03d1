import { Code } from "@connectrpc/connect";
import { refusal } from "@idem/api";
import { hashArray, idsOf } from "./binary.js";
import { lockRegister, lockSequence, sequenceOf } from "./catalog.js";
import type { Connection } from "./connection.js";
import { copyRows } from "./insert-rows.js";
import type { RegisterTable } from "./register-table.js";
import type { Row } from "./rows.js";

/** Stores rows with the IDs that they come with, all or none, and gives the number of new ones. */
export async function copyEntries(
  table: RegisterTable,
  batches: AsyncIterable<Row[]>,
  signal: AbortSignal,
): Promise<number> {
  const { database, register } = table;
  const work = async (connection: Connection): Promise<number> => {
    await lockRegister(database, connection, register);
    await table.select(connection, `select ${table.canWrite} as sound`);
    let last = await lockSequence(database, connection, register);
    let copied = 0;
    for await (const rows of batches) {
      const stored = await connection.query<{ id: string; value: string }>(
        `select id, value from ${table.name}
        where hash = any((select $1::uuid[])::uuid[]) or id = any((select $2::bigint[])::bigint[])`,
        [hashArray(rows), rows.map((row) => row.id)],
      );
      const fresh = sift(rows, stored);
      for (const { id } of fresh) if (id > last) last = id;
      await copyRows(table.name, connection, fresh, idsOf(fresh));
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

/** The rows that are new. Throws if a value or an ID has two partners. */
function sift(rows: readonly Row[], stored: { id: string; value: string }[]): Row[] {
  const idOf = new Map(stored.map(({ id, value }) => [value, BigInt(id)]));
  const taken = new Set(idOf.values());
  return rows.filter(({ id, value }) => {
    const other = idOf.get(value);
    if (other === id) return false;
    if (other || taken.has(id)) {
      const cause = other ? `has the ID ${other} already` : "is not the value that this ID has already";
      throw refusal(
        Code.AlreadyExists,
        `ID ${id}: ${JSON.stringify(value.slice(0, 200))} ${cause}; nothing was copied`,
      );
    }
    idOf.set(value, id);
    taken.add(id);
    return true;
  });
}
