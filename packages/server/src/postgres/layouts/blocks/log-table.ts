// The statements that read the end of a log and add to it.

import type { Block, BlockHead, NewBlock } from "../../../blocks/block.js";
import type { Append } from "../../../blocks/plan-append.js";
import type { Connection } from "../../database/connection.js";
import { asLiteral, type Bind } from "../../table/bind.js";
import type { Guarded, RegisterTable } from "../../table/register-table.js";
import { PACKED_BLOCK, rowArrayOf, unpackBlocks } from "./block-binary.js";

/** About 1 MB of hashes. */
const BLOCKS_A_PAGE = 1024;

/** Below every place, also a damaged one. */
export const BEFORE_ALL = -(2n ** 63n);

/** The blocks that follow one. */
export interface Tail extends Guarded {
  /** Whether the log has the block that they were to follow. If not, it has gone another way. */
  readonly continues: boolean;
  readonly blocks: Block[];
  /** Whether there may be more. */
  readonly more: boolean;
  /** How many entries the whole log has. */
  readonly total: number;
}

type PackedTail = Pick<Tail, "continues" | "total"> & { packed: Buffer | null };

/** An SQL expression for the number of entries in a log. */
export function totalOf(table: string): string {
  return `coalesce((select place::numeric + last_id - first_id + 1 from ${table} order by place desc limit 1), 0)::float8`;
}

/** With `isLong`, it expects a full page. `pg` takes those in twice as fast from a `COPY`, which cannot be prepared. */
export async function readTail(
  table: RegisterTable,
  connection: Connection,
  after: BlockHead | undefined,
  isLong: boolean,
): Promise<Tail> {
  const query = (bind: Bind): string => {
    const place = bind(after?.place ?? BEFORE_ALL, "bigint");
    return `select ${table.isIntact(bind)} as sound, ${totalOf(table.name)} as total,
      exists (select 1 from ${table.name} where place = ${place} and stamp = ${bind(after?.stamp ?? 0n, "bigint")}) as continues, *
    from (
      select string_agg(${PACKED_BLOCK}, '') as packed, bool_or(unsure) as unsure from (
        select *, ${table.isUnsure(bind)} as unsure from ${table.name} where place > ${place} order by place limit ${BLOCKS_A_PAGE}
      ) as blocks
    ) as page`;
  };
  const copy = async (): Promise<PackedTail & Guarded> => {
    const { rows } = await table.copyOut(connection, query(asLiteral));
    const [, total, continues, packed = null, unsure] = rows[0] ?? [];
    const [isNext, isUnsure] = [Boolean(continues?.[0]), Boolean(unsure?.[0])];
    return { sound: true, total: total?.readDoubleBE() ?? 0, continues: isNext, packed, unsure: isUnsure };
  };
  const { packed, continues, ...rest } = await (isLong
    ? copy()
    : table.selectOften<PackedTail>(connection, query, []));
  const blocks = unpackBlocks(packed);
  return { ...rest, continues: continues || !after, blocks, more: blocks.length === BLOCKS_A_PAGE };
}

/** In a transaction, waits for its turn to write, and keeps other writers out. Later statements see all their blocks. */
export function lockLog(table: RegisterTable, connection: Connection): Promise<Guarded> {
  // The table is named first, since whoever drops or renames it locks that before the row.
  const query = (bind: Bind): string =>
    `select ${table.canInsert(bind)} and ${table.hasKey} and ${table.locksRow()} as sound, ${table.durable}`;
  return table.selectOften(connection, query, []);
}

/**
 * Adds blocks with one statement, if the log ends where they follow. If it ends elsewhere, it gives nothing, or fails
 * on the table's key where another writer was only just ahead.
 */
export async function appendBlocks(
  table: RegisterTable,
  connection: Connection,
  { after, lastId, blocks }: Append,
): Promise<Guarded | undefined> {
  const query = (bind: Bind): string => `
    with guard as materialized (
      select ${table.canInsert(bind)} and ${table.hasKey} as sound,
        (select stamp from ${table.name} order by place desc limit 1) is not distinct from $2::bigint
          and coalesce(${table.maxId}, 0) <= $3::bigint as fits
    ), turn as materialized (
      select ${table.locksRow("(select sound and fits from guard)")} as granted
    ), inserted as (
      ${insertInto(table.name)} where (select granted from turn)
    )
    select (select sound from guard), (select granted from turn), ${table.durable}`;
  const row = await table.selectOften<{ granted: boolean }>(connection, query, [
    rowArrayOf(blocks),
    after?.stamp,
    lastId,
  ]);
  return row.granted ? row : undefined;
}

/** With no guard, for a caller that has the table to itself. */
export async function insertBlocks(
  table: string,
  connection: Connection,
  blocks: readonly NewBlock[],
): Promise<void> {
  await connection.query(insertInto(table), [rowArrayOf(blocks)]);
}

/** Under {@link lockLog}, gives blocks other contents. */
export async function replaceBlocks(
  table: string,
  connection: Connection,
  blocks: readonly NewBlock[],
): Promise<void> {
  await connection.query(
    `update ${table} as stored set (checksum, crc, bytes, hashes, texts) = (given.checksum, given.crc, given.bytes, given.hashes, given.texts)
    from unnest((select $1::${table}[])) as given where stored.place = given.place`,
    [rowArrayOf(blocks)],
  );
}

/** The sub-select keeps the planner from copying the array. */
function insertInto(table: string): string {
  return `insert into ${table} select (block).* from (select unnest((select $1::${table}[])) as block) as given`;
}

export async function readLastBlock(table: string, connection: Connection): Promise<BlockHead | undefined> {
  const [row] = await connection.query<{ packed: Buffer }>(
    `select ${PACKED_BLOCK} as packed from ${table} order by place desc limit 1`,
  );
  return unpackBlocks(row?.packed ?? null)[0];
}
