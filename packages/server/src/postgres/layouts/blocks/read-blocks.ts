import { Batch } from "@idem/core";
import type { PageSize } from "@idem/service";
import type { Block } from "../../../blocks/block.js";
import { countOf, isSound } from "../../../blocks/block.js";
import { IdRuns } from "../../../blocks/id-runs.js";
import type { HashKey } from "../../../blocks/sip-hash.js";
import type { Connection } from "../../database/connection.js";
import type { Guarded, RegisterTable } from "../../table/register-table.js";
import { isWholeArray, PACKED_BLOCK, pointAtArray, unpackBlocks } from "./block-binary.js";

const BLOCKS_A_PAGE = 1024;

/** Some blocks, and the entries of those that are whole. One that was erased is empty. */
export interface BlockPage extends Guarded {
  /** `start` is where its entries are, unless it is damaged. */
  readonly blocks: { readonly block: Block; readonly start?: number }[];
  readonly entries: Batch;
}

/** The next blocks in the order of a column, with their values. Only the last may be past `size`. */
export function readBlocks(
  table: RegisterTable,
  key: HashKey,
  connection: Connection,
  { column, after, size }: { column: "last_id" | "place"; after: bigint; size: PageSize },
): Promise<BlockPage> {
  // The sizes are added up on narrow rows, and only then are the blocks fetched.
  const where = `${column} > '${after}' and ${column} <= (
      select max(${column}) from (
        select ${column}, sum(bytes) over before as bytes, sum(count) over before as count from (
          select ${column}, bytes, length(hashes) / 16 as count from ${table.name}
          where ${column} > '${after}' order by ${column} limit ${Math.min(size.rows, BLOCKS_A_PAGE)}
        ) as next window before as (order by ${column} rows between unbounded preceding and 1 preceding)
      ) as measured where count is null or (count < ${size.rows} and bytes < ${size.bytes})
    )`;
  return fetchBlocks(table, key, connection, where, column);
}

/** The blocks that have these IDs. */
export function readBlocksOf(
  table: RegisterTable,
  key: HashKey,
  connection: Connection,
  ids: BigInt64Array,
): Promise<BlockPage> {
  const where = `last_id = any(array(
    select last_id from unnest('{${ids.join()}}'::bigint[]) as id,
      lateral (select first_id, last_id from ${table.name} where last_id >= id order by last_id limit 1) as nearest
    where first_id <= id))`;
  return fetchBlocks(table, key, connection, where, "last_id");
}

async function fetchBlocks(
  table: RegisterTable,
  key: HashKey,
  connection: Connection,
  where: string,
  order: string,
): Promise<BlockPage> {
  // With no block, the one row has nulls.
  const query = `
    select sound, page.* from (select ${table.isSame} as sound) as guard left join lateral (
      select ${table.isUnsure()}, ${PACKED_BLOCK}, crc, bytes, texts from ${table.name} where ${where} and sound order by ${order}
    ) as page on true`;
  const { data, rows } = await table.copyOut(connection, query);

  const read = rows.flatMap(([, , packed, crc, bytes, texts]) => {
    const [block] = unpackBlocks(packed ?? null);
    if (!block || !crc || !bytes || !texts) return [];
    return [
      {
        block,
        texts,
        isWhole:
          isSound(key, block) &&
          isWholeArray(texts, countOf(block), { crc: crc.readInt32BE(), bytes: bytes.readInt32BE() }),
      },
    ];
  });
  const count = read.reduce((sum, { block, isWhole }) => sum + (isWhole ? countOf(block) : 0), 0);
  const entries = new Batch(data, new Uint32Array(count), new Uint32Array(count));
  const runs = new IdRuns();
  let end = 0;
  const blocks = read.map(({ block, texts, isWhole }) => {
    if (!isWhole) return { block };
    const start = end;
    pointAtArray(entries, start, texts);
    runs.note(start, block.firstId);
    for (; end < start + countOf(block); end++) runs.giveId(end, entries, end);
    return { block, start };
  });
  return { sound: true, unsure: rows.some(([, unsure]) => unsure?.[0]), blocks, entries };
}
