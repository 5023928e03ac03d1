import { COLLISION } from "@idem/service";
import { hashArray, viewOf } from "../rows/binary.js";
import { leadOf, leadsOf, type Row, seek } from "../rows/rows.js";
import type { RegisterTable } from "../table/register-table.js";

/** For each stored row: its hash, its ID, and the length of its value in bytes. */
const ENTRY_BYTES = 16 + 8 + 4;

/**
 * Gives each row that is stored its ID. Only hashes go out, so a new value costs one probe of the index.
 * The stored values come back, end to end, and each hit is held against its own. `rows` are in order of hash.
 */
export async function findIds(
  table: RegisterTable,
  rows: readonly Row[],
  signal: AbortSignal,
): Promise<void> {
  // The sub-select hides the array from the planner, which would else weigh every element, and might then
  // choose to scan a whole table that it has no statistics for yet.
  // Citus takes a query on the catalog only apart from an aggregate over the table.
  const query = `
    select ${table.isSame} as sound, * from (
      select string_agg(uuid_send(hash) || int8send(id) || int4send(octet_length(value)), '') as entries,
        string_agg(value, '') as text, bool_or(${table.isUnsure}) as unsure
      from ${table.name} where hash = any((select $1::uuid[])::uuid[])
    ) as found`;
  const parameters = [hashArray(rows)];
  const found = await table.database.use(
    (connection) => table.select<{ entries: Buffer | null; text: string }>(connection, query, parameters),
    signal,
  );
  await table.awaitDurable(found, signal);
  if (found.entries) confirm(rows, found.entries, found.text);
  table.giveOut(rows, false);
}

function confirm(rows: readonly Row[], entries: Buffer, text: string): void {
  const view = viewOf(entries);
  const leads = leadsOf(rows);
  const utf8 = Buffer.byteLength(text) === text.length ? undefined : Buffer.from(text);
  let start = 0;
  let first = 0;
  for (let at = 0; at < entries.length; at += ENTRY_BYTES) {
    const lead = leadOf(view.getInt32(at));
    const bytes = view.getInt32(at + 24);
    const stored = utf8 ? utf8.toString("utf8", start, start + bytes) : text.slice(start, start + bytes);
    start += bytes;
    // An index scan gives the rows in their own order.
    first = leads[first + 1] === lead && leads[first] !== lead ? first + 1 : seek(leads, lead);
    for (let i = first; leads[i] === lead; i++) {
      const row = rows[i] as Row;
      if (
        row.a === view.getInt32(at) &&
        row.b === view.getInt32(at + 4) &&
        row.c === view.getInt32(at + 8) &&
        row.d === view.getInt32(at + 12)
      )
        row.id = row.value === stored ? view.getBigInt64(at + 16) : COLLISION;
    }
  }
}
