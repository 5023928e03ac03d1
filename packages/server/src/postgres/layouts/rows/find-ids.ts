import { type Batch, sameBytes } from "@idem/core";
import { COLLISION } from "@idem/service";
import { erasedAmong } from "../../catalog/erasures.js";
import { hashArray, unpackRows } from "../../table/binary.js";
import type { Bind } from "../../table/bind.js";
import type { RegisterTable } from "../../table/register-table.js";
import { giveOut } from "../keyed/give-out.js";
import { compareHashes, seekHash } from "../keyed/hash-order.js";

/**
 * Gives each row that is stored its ID. Only hashes go out, so a new value costs one probe of the index.
 * The stored values come back, end to end, and each hit is held against its own. `rows` are in order of hash.
 */
export async function findIds(table: RegisterTable, rows: Batch, signal: AbortSignal): Promise<void> {
  // The sub-select hides the array from the planner, which would else weigh every element, and might then
  // choose to scan a whole table that it has no statistics for yet.
  // Citus takes a query on the catalog only apart from an aggregate over the table.
  const query = (bind: Bind): string => `
    select ${table.isSame} as sound, * from (
      select string_agg(int8send(id) || int4send(octet_length(value)) || uuid_send(hash), '') as entries,
        string_agg(value, '') as text, bool_or(${table.isUnsure(bind)}) as unsure
      from ${table.name} where hash = any((select $1::uuid[])::uuid[])
    ) as found`;
  const parameters = [hashArray(rows)];
  const found = await table.database.use(
    (connection) =>
      table.selectOften<{ entries: Buffer | null; text: string }>(connection, query, parameters),
    signal,
  );
  await table.awaitDurable(found, signal);
  confirm(rows, unpackRows(found.entries, found.text, true));
  await dropErased(table, rows, signal);
  giveOut(table, rows, false);
}

/** The workers of Citus commit an erasure after the coordinator, so its rows may show a little longer than the catalog says. */
async function dropErased(
  { database, register }: RegisterTable,
  rows: Batch,
  signal: AbortSignal,
): Promise<void> {
  const ids =
    register.storage === "distributed" && register.erased > 0 ? rows.ids.filter((id) => id > 0n) : [];
  if (ids.length === 0) return;
  const erased = await database.use((connection) => erasedAmong(database, connection, register, ids), signal);
  for (const [i, id] of rows.ids.entries()) if (erased.has(id)) rows.ids[i] = 0n;
}

function confirm(rows: Batch, stored: Batch): void {
  const matches = (i: number, j: number): boolean =>
    i < rows.length && compareHashes(rows.hashes, i, stored.hashes, j) === 0;
  for (let i = 0, j = 0; j < stored.length; j++) {
    // An index scan gives the rows in their own order.
    if (!matches(i, j)) i = seekHash(rows.hashes, stored.hashes, j);
    for (; matches(i, j); i++) {
      const size = rows.size(i);
      if (size === stored.size(j) && sameBytes(rows.view, rows.start(i), stored.view, stored.start(j), size))
        rows.copyId(i, stored, j);
      else rows.ids[i] = COLLISION;
    }
  }
}
