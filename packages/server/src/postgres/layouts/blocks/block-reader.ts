import type { ConnectError } from "@connectrpc/connect";
import { Code } from "@connectrpc/connect";
import { refusal, titleOf } from "@idem/api";
import { Batch } from "@idem/core";
import { LAST_ID, type Page } from "@idem/service";
import type { Block } from "../../../blocks/block.js";
import { hashWith, MOST_VALUES, placeAfter } from "../../../blocks/block.js";
import { damaged, missingBefore } from "../../../blocks/log-index.js";
import type { HashKey } from "../../../blocks/sip-hash.js";
import type { Connection } from "../../database/connection.js";
import { idArray } from "../../table/binary.js";
import type { Reader } from "../../table/layout.js";
import { readPage } from "../../table/pages.js";
import type { Guarded, RegisterTable } from "../../table/register-table.js";
import type { LogFollower } from "./log-follower.js";
import { readBlocks } from "./read-blocks.js";

/** An SQL condition on the ID `id` of a block: its hash is not that of an erased value. */
const IS_KEPT = `substr(hashes, least(id - first_id, ${MOST_VALUES})::int * 16 + 1, 16) <> '\\x${"00".repeat(16)}'`;

/** Reads the values of a log. Each is held against the index or its block's checksums, so damage gives an error. */
export function blockReader(table: RegisterTable, follower: LogFollower): Reader {
  const refuse = (damage: string): ConnectError =>
    refusal(Code.DataLoss, `in ${titleOf(table.register)}, ${damage}; run \`idem check\``);

  const reader: Reader = {
    async vouch(entries, isAll, signal) {
      const found = await hashWith(
        follower.key,
        new Batch(entries.bytes, entries.starts, entries.ends),
        signal,
      );
      await follower.find(found, signal);
      for (let i = 0; i < found.length; i++)
        if (found.compareIds(i, entries, i) !== 0)
          throw refuse(`the block of the ID ${entries.ids[i]} is damaged`);
      if (isAll) return;
      const { index } = follower;
      const { damage } = index?.backlog === 0 ? index : await follower.catchUp(signal);
      if (damage) throw refuse(damage.message);
    },

    async readIds(connection, ids, bytes) {
      const sorted = distinctIds(ids);
      const dense = await readDense(table, follower.key, connection, sorted, bytes);
      if (dense) return dense;
      // The range is closed, since a scan of an index notes all that match on a page. Each block is unpacked once,
      // which the concatenation does. A large value is a block of its own, and is not read if it is past the limit.
      const found = `
        select id, coalesce(unpacked[least(id - first_id, ${MOST_VALUES}) + 1], '') as value, unsure
        from (
          select min(row) as row, array_agg(id) as ids, sum(min(large)) over before > ${bytes} as past
          from (
            select * from unnest((select $1::bigint[])) as id, lateral (
              select ctid as row, first_id, last_id, case when first_id = last_id then bytes - 4 end as large from ${table.name}
              where last_id between id and least(id, ${LAST_ID - BigInt(MOST_VALUES)}) + ${MOST_VALUES} order by last_id limit 1
            ) as nearest where first_id <= id order by last_id
          ) as placed group by last_id window before as (order by last_id rows between unbounded preceding and 1 preceding)
        ) as asked, lateral (
          select first_id, hashes, case when past is not true then texts || '{}' end as unpacked, ${table.isUnsure()} as unsure
          from ${table.name} where ctid = row offset 0
        ) as block, unnest(ids) as id${table.register.erased > 0 ? ` where ${IS_KEPT}` : ""}`;
      return readPage(
        table,
        connection,
        { found, parameters: [idArray(sorted)] },
        { rows: ids.length, bytes },
      );
    },

    async readAfter(connection, afterId, size) {
      const { blocks, entries, ...guarded } = await readBlocks(table, follower.key, connection, {
        column: "last_id",
        after: afterId,
        size,
      });
      const bad = blocks.find(({ start }) => start === undefined);
      if (bad) throw refuse(damaged(bad.block));
      const orphan = await findOrphan(
        table,
        connection,
        blocks.map(({ block }) => block),
      );
      if (orphan) throw refuse(missingBefore(orphan));
      const kept = pickEntries(entries, (i) => i >= MOST_VALUES || (entries.ids[i] as bigint) > afterId);
      const lastId = entries.ids.at(-1);
      if (kept.length === 0 && lastId !== undefined) return reader.readAfter(connection, lastId, size);
      return {
        ...guarded,
        entries: kept.slice(0, Math.min(kept.length, size.rows)),
        more: blocks.length > 0,
      };
    },

    readContaining(connection, pattern, afterId, size) {
      const found = `
        select first_id + (n - 1) as id, value, unsure
        from (select *, ${table.isUnsure()} as unsure from ${table.name} where last_id > $1::bigint order by last_id) as blocks,
          unnest(texts) with ordinality as entries (value, n)
        where first_id + (n - 1) > $1 and nullif(value, '')::jsonb @> $2::jsonb order by last_id, n limit ${size.rows + 1}`;
      return readPage(table, connection, { found, parameters: [afterId, pattern] }, size);
    },
  };
  return reader;
}

/** Those that are wanted and not erased. */
function pickEntries(entries: Batch, isWanted: (i: number) => boolean): Batch {
  const places = new Uint32Array(entries.length);
  let count = 0;
  for (let i = 0; i < entries.length; i++) if (isWanted(i) && entries.size(i) > 0) places[count++] = i;
  const picked = entries.pick(places.subarray(0, count));
  for (let i = 0; i < count; i++) picked.copyId(i, entries, places[i] as number);
  return picked;
}

/** IDs that lie close together are picked from whole blocks, which spares the database a search for each. */
async function readDense(
  table: RegisterTable,
  key: HashKey,
  connection: Connection,
  sorted: Batch,
  bytes: number,
): Promise<(Page & Guarded) | undefined> {
  const [first = 0n, last = 0n] = [sorted.ids[0], sorted.ids.at(-1)];
  const span = Number(last - first + 1n);
  // Documents are few to a block, and would not fit one page.
  if (table.register.kind === "json" || first < 1n || sorted.length < MOST_VALUES || span > sorted.length * 4)
    return undefined;
  const size = { rows: span + MOST_VALUES, bytes };
  const { blocks, entries, ...guarded } = await readBlocks(table, key, connection, {
    column: "last_id",
    after: first - 1n,
    size,
  });
  if ((entries.ids.at(-1) ?? 0n) < last || blocks.some(({ start }) => start === undefined)) return undefined;
  let next = 0;
  const isAsked = (i: number): boolean => {
    while (next < sorted.length && sorted.compareIds(next, entries, i) < 0) next++;
    return next < sorted.length && sorted.compareIds(next, entries, i) === 0;
  };
  return { ...guarded, entries: pickEntries(entries, isAsked), more: false };
}

/** The first of these blocks that the log has a hole before. */
async function findOrphan(
  { name }: RegisterTable,
  connection: Connection,
  blocks: Block[],
): Promise<Block | undefined> {
  const doubtful = blocks.filter(({ place }, i) => place !== placeAfter(blocks[i - 1]));
  if (doubtful.length === 0) return undefined;
  const [orphan] = await connection.query<{ n: number }>(
    `select n::int from unnest($1::bigint[]) with ordinality as given (next, n) where next <> 0 and not exists (
      select from ${name} where place between next - ${MOST_VALUES} and next - 1 and place + length(hashes) / 16 = next offset 0
    ) limit 1`,
    [doubtful.map(({ place }) => place)],
  );
  return orphan && doubtful[orphan.n - 1];
}

function distinctIds({ ids }: Batch): Batch {
  const sorted = Batch.ofIds(ids.toSorted());
  let count = 0;
  for (let i = 0; i < sorted.length; i++)
    if (count === 0 || sorted.compareIds(i, sorted, count - 1) !== 0) sorted.copyId(count++, sorted, i);
  return sorted.slice(0, count);
}
