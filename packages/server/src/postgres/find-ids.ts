import { hashArray } from "./binary.js";
import type { RegisterTable } from "./register-table.js";
import { COLLISION, leadsOf, type Row, seek } from "./rows.js";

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
  const query = (identity: string): string => `
    select ${identity}, * from (
      select string_agg(uuid_send(hash) || int8send(id) || int4send(octet_length(value)), '') as entries,
        string_agg(value, '') as text
      from ${table.name} where hash = any((select $1::uuid[])::uuid[])
    ) as found`;
  const parameters = [hashArray(rows)];
  const { entries, text } = await table.database.use(
    (connection) => table.select<{ entries: Buffer | null; text: string }>(connection, query, parameters),
    signal,
  );
  if (entries) confirm(rows, entries, text);
}

function confirm(rows: readonly Row[], entries: Buffer, text: string): void {
  const view = new DataView(entries.buffer, entries.byteOffset, entries.length);
  const leads = leadsOf(rows);
  let start = 0;
  for (let at = 0; at < entries.length; at += ENTRY_BYTES) {
    const lead = view.getUint32(at) >>> 2;
    const bytes = view.getInt32(at + 24);
    let length = -1;
    for (let i = seek(leads, lead); leads[i] === lead; i++) {
      const row = rows[i] as Row;
      const end = start + row.value.length;
      if (text.slice(start, end) === row.value && Buffer.byteLength(row.value) === bytes) {
        row.id = view.getBigInt64(at + 16);
        length = row.value.length;
      } else if (row.hash.startsWith(entries.toString("latin1", at, at + 16))) row.id = COLLISION;
    }
    start +=
      length >= 0 ? length : Buffer.from(text.slice(start, start + bytes)).toString("utf8", 0, bytes).length;
  }
}
