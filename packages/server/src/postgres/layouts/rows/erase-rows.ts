import { Code } from "@connectrpc/connect";
import { refusal } from "@idem/api";
import { Batch } from "@idem/core";
import type { Erasure } from "@idem/service";
import type { Connection } from "../../database/connection.js";
import { sqlState } from "../../errors/classify.js";
import { idArray } from "../../table/binary.js";
import type { RegisterTable } from "../../table/register-table.js";

const FOREIGN_KEY_VIOLATION = "23503";

export async function eraseRows(
  table: RegisterTable,
  connection: Connection,
  ids: BigInt64Array,
): Promise<Erasure[]> {
  // A writer that has not heard of a block could else store the value again.
  await connection.query(`lock table ${table.name} in share row exclusive mode`);
  await table.select(connection, `select ${table.isIntact()} as sound`);
  const rows = await connection
    .query<{ id: string; hash: string }>(
      `delete from ${table.name} where id = any($1::bigint[]) returning id, hash`,
      [idArray(Batch.ofIds(ids))],
    )
    .catch((error) => {
      if (sqlState(error) !== FOREIGN_KEY_VIOLATION) throw error;
      throw refusal(
        Code.FailedPrecondition,
        `the foreign key ${error.constraint} of the table ${error.table} refers to one of these IDs; nothing was erased`,
      );
    });
  return rows.map(({ id, hash }) => ({ id: BigInt(id), hash: hash.replaceAll("-", "") }));
}
