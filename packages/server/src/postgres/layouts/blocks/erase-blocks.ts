import { Code } from "@connectrpc/connect";
import { refusal, titleOf } from "@idem/api";
import { Batch, splitBatch } from "@idem/core";
import type { Erasure } from "@idem/service";
import { countOf, type NewBlock, withErased } from "../../../blocks/block.js";
import { damaged, type LogIndex } from "../../../blocks/log-index.js";
import type { HashKey } from "../../../blocks/sip-hash.js";
import { erasuresOf } from "../../catalog/erasures.js";
import type { Connection } from "../../database/connection.js";
import type { RegisterTable } from "../../table/register-table.js";
import { type Hasher, hashValues } from "../../table/sha256.js";
import { hexOf } from "../keyed/hash-order.js";
import { lockLog, replaceBlocks } from "./log-table.js";
import { readBlocksOf } from "./read-blocks.js";

/** Each may be in a block of its own, and all of those are in memory at once. */
const IDS_A_STEP = 500;

/** Leaves an empty value with a hash of zeros in the place of each, so that the IDs and places of the others stay. */
export async function eraseBlocks(
  table: RegisterTable,
  { key, hash }: { key: HashKey; hash: Hasher },
  connection: Connection,
  ids: BigInt64Array,
  signal: AbortSignal,
): Promise<Erasure[]> {
  await lockLog(table, connection);
  const erasures: Erasure[] = [];
  for (const step of splitBatch(Batch.ofIds(ids), IDS_A_STEP)) {
    const sought = new Set(step.ids);
    const { blocks, entries } = await readBlocksOf(table, key, connection, step.ids);
    const changed: NewBlock[] = [];
    const found: number[] = [];
    for (const { block, start } of blocks) {
      if (start === undefined)
        throw refusal(
          Code.DataLoss,
          `in ${titleOf(table.register)}, ${damaged(block)}, and nothing was erased; run \`idem check\``,
        );
      const values = entries.slice(start, start + countOf(block));
      const places = [...values.ids.keys()].filter(
        (i) => values.size(i) > 0 && sought.has(values.ids[i] as bigint),
      );
      if (places.length > 0) changed.push(withErased(key, block, values, places));
      found.push(...places.map((i) => start + i));
    }
    if (changed.length > 0) await replaceBlocks(table.name, connection, changed);
    const { hashes } = await hashValues(entries.pick(Uint32Array.from(found)), hash, signal);
    erasures.push(...found.map((place, i) => ({ id: entries.ids[place] as bigint, hash: hexOf(hashes, i) })));
  }
  return erasures;
}

/**
 * Takes what was erased since it last looked out of an index. This comes before any later block, which may have such a value
 * again. Gives false if the index has heeded an erasure that the register lacks, as when that has gone back in time.
 */
export async function heedErasures(
  table: RegisterTable,
  index: LogIndex,
  signal: AbortSignal,
): Promise<boolean> {
  const { database, register } = table;
  const known = index.erasures;
  if (known.count === 0 && register.erased === 0) return true;
  const rows = erasuresOf(database, register);
  const proofOf = (number: number): string =>
    `coalesce((select id || ' ' || extract(epoch from erased_at) from ${rows} and number = ${number}), '')`;
  const query = `select ${table.isSame} as sound, ${proofOf(known.count)} as old, ${proofOf(register.erased)} as proof,
    array(select id from ${rows} and number > ${known.count} order by id) as ids`;
  const { old, proof, ids } = await database.use(
    (connection) => table.select<{ old: string; proof: string; ids: string[] }>(connection, query),
    signal,
  );
  if (index.erasures !== known) return heedErasures(table, index, signal);
  const isSamePast = old === known.proof && ids.length === register.erased - known.count;
  // An index with no block has nothing to forget.
  if (!isSamePast && index.last) return false;
  index.erase(BigInt64Array.from(ids, BigInt), { count: register.erased, proof });
  return true;
}
