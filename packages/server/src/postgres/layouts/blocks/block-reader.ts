import type { ConnectError } from "@connectrpc/connect";
import { Code } from "@connectrpc/connect";
import { refusal, titleOf } from "@idem/api";
import { Batch, HASH_WORDS } from "@idem/core";
import type { Page, PageSize } from "@idem/service";
import type { Block } from "../../../blocks/block.js";
import { countOf, hasHash, isSound } from "../../../blocks/block.js";
import { IdRuns } from "../../../blocks/id-runs.js";
import { damaged } from "../../../blocks/log-index.js";
import type { HashKey } from "../../../blocks/sip-hash.js";
import type { Connection } from "../../database/connection.js";
import { idArray } from "../../table/binary.js";
import type { Reader } from "../../table/layout.js";
import { readPage } from "../../table/pages.js";
import type { Guarded, RegisterTable } from "../../table/register-table.js";
import type { StoredBlock } from "./block-binary.js";
import { packedBlock, unpackBlocks } from "./block-binary.js";

const BLOCKS_A_PAGE = 512;
/** An SQL expression for the stored hash of the entry `n` of a block, or zeros if its IDs do not fit its hashes. */
const DIGEST = `case when length(hashes) = (last_id::numeric - first_id + 1) * 16 and n * 16 <= length(hashes)
  then substr(hashes, n::int * 16 - 15, 16) else decode(repeat('00', 16), 'hex') end`;

/** Reads the values of a log. Each is held against its stored hash, so a damaged block gives an error. */
export function blockReader(table: RegisterTable, key: HashKey): Reader {
  const refuse = (damage: string): ConnectError =>
    refusal(Code.DataLoss, `in ${titleOf(table.register)}, ${damage}; run \`idem check\``);
  const readChecked = async (
    connection: Connection,
    found: string,
    parameters: unknown[],
    size: PageSize,
  ): Promise<Page & Guarded> => {
    const page = await readPage(table, connection, { found, parameters, hashed: true }, size);
    const { entries } = page;
    for (let i = 0; i < entries.length; i++)
      if (!hasHash(key, entries, i, entries.hashes, i * HASH_WORDS))
        throw refuse(`the block of the ID ${entries.ids[i]} is damaged`);
    return page;
  };

  return {
    readIds(connection, ids, bytes) {
      // Each block is read and unpacked once, which the concatenation does. A large value is a block of its own, so
      // those that are past the page's size are left out before they are read.
      const found = `
        select id, coalesce(unpacked[n], '') as value, ${DIGEST} as digest, unsure
        from (
          select *, texts || '{}' as unpacked from (
            select *, sum(bytes) filter (where first_id = last_id) over (order by wanted rows between unbounded preceding and 1 preceding) as before
            from (
              select wanted, array_agg(id) as ids from unnest((select $1::bigint[])) as id,
                lateral (select last_id as wanted from ${table.name} where last_id >= id order by last_id limit 1) as nearest
              group by wanted order by wanted
            ) as asked, lateral (
              select *, ${table.isUnsure()} as unsure from ${table.name} where last_id = wanted and first_id <= any(ids) offset 0
            ) as block
          ) as measured where before is null or before <= ${bytes} offset 0
        ) as blocks, unnest(ids) as id, lateral (select id - first_id + 1 as n) as place
        where id >= first_id`;
      return readChecked(connection, found, [idArray(distinctIds(ids))], { rows: ids.length, bytes });
    },

    async readAfter(connection, afterId, size) {
      const { blocks, ...guarded } = await readBlocks(table, connection, "last_id", afterId, size);
      const bad = blocks.find((block) => !isWhole(key, block));
      if (bad) throw refuse(damaged(bad));
      const entries = entriesOfBlocks(blocks);
      const skipped = entries.ids.findIndex((id) => id > afterId);
      const from = Math.max(skipped, 0);
      return {
        ...guarded,
        entries: entries.slice(from, Math.min(entries.length, from + size.rows)),
        more: blocks.length > 0,
      };
    },

    readContaining(connection, pattern, afterId, size) {
      const found = `
        select first_id + (n - 1) as id, value, ${DIGEST} as digest, unsure
        from (select *, ${table.isUnsure()} as unsure from ${table.name} where last_id > $1::bigint order by last_id) as blocks,
          unnest(texts) with ordinality as entries (value, n)
        where first_id + (n - 1) > $1 and value::jsonb @> $2::jsonb order by last_id, n limit ${size.rows + 1}`;
      return readChecked(connection, found, [afterId, pattern], size);
    },
  };
}

/** The next blocks with their values, in the order of a column. Only the last may be past `size`. */
export async function readBlocks(
  table: RegisterTable,
  connection: Connection,
  column: "last_id" | "place",
  after: bigint,
  size: PageSize,
): Promise<{ blocks: StoredBlock[] } & Guarded> {
  const query = `
    select ${table.isSame} as sound, * from (
      select string_agg(${packedBlock(true)}, '') as packed, bool_or(unsure) as unsure
      from (
        select *, sum(bytes) over before as size, sum(length(hashes) / 16) over before as count from (
          select *, ${table.isUnsure()} as unsure from ${table.name}
          where ${column} > $1::bigint order by ${column} limit ${BLOCKS_A_PAGE}
        ) as next window before as (order by ${column} rows between unbounded preceding and 1 preceding)
      ) as measured where count is null or (count < ${size.rows} and size < ${size.bytes})
    ) as page`;
  const { packed, ...guarded } = await table.select<{ packed: Buffer | null }>(connection, query, [after]);
  return { ...guarded, blocks: unpackBlocks(packed, true) };
}

/** Whether a block is sound, and each of its values is the one that has its hash. */
export function isWhole(key: HashKey, block: StoredBlock): boolean {
  const { values, hashes } = block;
  if (!values || !isSound(key, block)) return false;
  for (let i = 0; i < values.length; i++) if (!hasHash(key, values, i, hashes, i * HASH_WORDS)) return false;
  return true;
}

/** The entries of whole blocks that were read together, and so share their bytes. */
export function entriesOfBlocks(blocks: readonly StoredBlock[]): Batch {
  const count = blocks.reduce((sum, block) => sum + countOf(block), 0);
  const entries = new Batch(
    blocks[0]?.values?.bytes ?? new Uint8Array(0),
    new Uint32Array(count),
    new Uint32Array(count),
  );
  const runs = new IdRuns();
  let at = 0;
  for (const { values, firstId } of blocks as (Block & { values: Batch })[]) {
    entries.starts.set(values.starts, at);
    entries.ends.set(values.ends, at);
    runs.note(at, firstId);
    for (const end = at + values.length; at < end; at++) runs.giveId(at, entries, at);
  }
  return entries;
}

function distinctIds({ ids }: Batch): Batch {
  const sorted = Batch.ofIds(ids.toSorted());
  let count = 0;
  for (let i = 0; i < sorted.length; i++)
    if (count === 0 || sorted.compareIds(i, sorted, count - 1) !== 0) sorted.copyId(count++, sorted, i);
  return sorted.slice(0, count);
}
