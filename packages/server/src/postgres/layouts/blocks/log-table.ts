// The statements that read the end of a log and add to it.

import type { Block, BlockHead, NewBlock } from "../../../blocks/block.js";
import { countOf } from "../../../blocks/block.js";
import type { Append } from "../../../blocks/plan-append.js";
import type { Connection } from "../../database/connection.js";
import { valueArray } from "../../table/binary.js";
import type { Bind } from "../../table/bind.js";
import type { Guarded, RegisterTable } from "../../table/register-table.js";
import { COLUMNS, copyDataOf, hashBytes, PACKED_BLOCK, unpackBlocks } from "./block-binary.js";

/** About 1 MB of hashes. */
const BLOCKS_A_PAGE = 1024;
/** Up to here, a commit is one statement. From about here, COPY's speed pays for its round trips. */
const MOST_TO_INSERT = { values: 512, bytes: 2 ** 16 };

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

/** An SQL expression for the number of entries in a log. */
export function totalOf(table: string): string {
  return `coalesce((select place::numeric + last_id - first_id + 1 from ${table} order by place desc limit 1), 0)::float8`;
}

export async function readTail(
  table: RegisterTable,
  connection: Connection,
  after: BlockHead | undefined,
): Promise<Tail> {
  const query = (bind: Bind): string => `
    select ${table.isIntact(bind)} as sound, ${totalOf(table.name)} as total,
      exists (select 1 from ${table.name} where place = $1::bigint and stamp = $2::bigint) as continues, *
    from (
      select string_agg(${PACKED_BLOCK}, '') as packed, bool_or(unsure) as unsure from (
        select *, ${table.isUnsure(bind)} as unsure from ${table.name} where place > $1 order by place limit ${BLOCKS_A_PAGE}
      ) as blocks
    ) as page`;
  const { packed, continues, ...rest } = await table.selectOften<{
    packed: Buffer | null;
    continues: boolean;
    total: number;
  }>(connection, query, [after?.place ?? BEFORE_ALL, after?.stamp]);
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

export function isOneStatement({ entries }: Append): boolean {
  return entries.length <= MOST_TO_INSERT.values && entries.totalSize <= MOST_TO_INSERT.bytes;
}

/**
 * Adds blocks, if the log ends where they follow. Unless that {@link isOneStatement}, it needs a transaction. If the
 * log ends elsewhere, it gives nothing, or fails on the table's key where another writer was only just ahead.
 */
export async function appendBlocks(
  table: RegisterTable,
  connection: Connection,
  append: Append,
): Promise<Guarded | undefined> {
  const { after, entries, blocks } = append;
  const guard = (bind: Bind): string => `with guard as materialized (
      select ${table.canInsert(bind)} and ${table.hasKey} as sound,
        (select stamp from ${table.name} order by place desc limit 1) is not distinct from $1::bigint
        and coalesce(${table.maxId}, 0) <= ${bind(append.lastId, "bigint")} as fits
    ), turn as materialized (
      select ${table.locksRow("(select sound and fits from guard)")} as granted
    )`;
  const result = `select (select sound from guard), (select granted from turn), ${table.durable}`;
  if (!isOneStatement(append)) {
    const row = await table.selectOften<{ granted: boolean }>(
      connection,
      (bind) => `${guard(bind)} ${result}`,
      [after?.stamp],
    );
    if (row.granted) await copyBlocks(table.name, connection, blocks);
    return row.granted ? row : undefined;
  }

  const insert = (bind: Bind): string => `${guard(bind)}, inserted as (
      insert into ${table.name} (${COLUMNS})
      select place, first_id, first_id + (count - 1), stamp, checksum, crc, bytes,
        substr($2::bytea, skipped * 16 + 1, count * 16), ($3::text[])[skipped + 1 : skipped + count]
      from json_to_recordset($4::json)
        as (place bigint, first_id bigint, stamp bigint, checksum bigint, crc int, bytes int, skipped int, count int)
      where (select granted from turn)
    ) ${result}`;
  const heads = blocks.map(
    (
      block,
    ) => `{"place":${block.place},"first_id":${block.firstId},"stamp":${block.stamp},"checksum":${block.checksum},
      "crc":${block.crc},"bytes":${block.texts.length},"skipped":${block.from},"count":${countOf(block)}}`,
  );
  const parameters = [after?.stamp, hashBytes(entries), valueArray(entries), `[${heads}]`];
  const row = await table.selectOften<{ granted: boolean }>(connection, insert, parameters);
  return row.granted ? row : undefined;
}

/** With no guard, for a caller that has the table to itself. */
export function copyBlocks(
  table: string,
  connection: Connection,
  blocks: readonly NewBlock[],
): Promise<void> {
  return connection.copy(`copy ${table} (${COLUMNS}) from stdin (format binary)`, copyDataOf(blocks));
}

export async function readLastBlock(table: string, connection: Connection): Promise<BlockHead | undefined> {
  const [row] = await connection.query<{ packed: Buffer }>(
    `select ${PACKED_BLOCK} as packed from ${table} order by place desc limit 1`,
  );
  return unpackBlocks(row?.packed ?? null)[0];
}
