// Entries that come with their IDs: from a backup, from another layout, or from a copy.

import { Code } from "@connectrpc/connect";
import type { RegisterKey } from "@idem/api";
import { refusal, titleOf } from "@idem/api";
import type { Batch } from "@idem/core";
import { mapInOrder } from "@idem/core";
import { batchOfEntries, entriesOf, newEntries } from "@idem/service";
import type { BlockFormat } from "../../../blocks/block.js";
import { cutBlocks, hashWith } from "../../../blocks/block.js";
import type { Indexes } from "../../../blocks/indexes.js";
import { LogIndex } from "../../../blocks/log-index.js";
import type { HashKey } from "../../../blocks/sip-hash.js";
import { lockRegister } from "../../catalog/catalog.js";
import type { Connection } from "../../database/connection.js";
import type { Reader } from "../../table/layout.js";
import { valueTwice } from "../../table/layout.js";
import type { RegisterTable } from "../../table/register-table.js";
import type { HighWater } from "./high-water.js";
import type { LogFollower } from "./log-follower.js";
import { insertBlocks, lockLog, readLastBlock } from "./log-table.js";

/** Adds entries, which come in order of ID, to a table that this transaction has created. */
export async function fillBlocks(
  { table, register, key }: { table: string; register: RegisterKey; key: HashKey },
  connection: Connection,
  batches: AsyncIterable<Batch> | Iterable<Batch>,
  indexes: Indexes,
  signal: AbortSignal,
): Promise<void> {
  const added = new LogIndex(key, await readLastBlock(table, connection));
  await indexes.borrow(added, async () => {
    // The next entries are read and hashed while these go in.
    for await (const entries of mapInOrder(batches, 2, (batch) => hashWith(key, batch, signal))) {
      const stray = entries.ids.find(
        (id, i) => id <= (i > 0 ? (entries.ids[i - 1] as bigint) : (added.last?.lastId ?? 0n)),
      );
      if (stray !== undefined)
        throw refusal(
          Code.FailedPrecondition,
          `${titleOf(register)} has the ID ${stray} twice or out of order, which blocks cannot hold`,
        );
      await addBlocks(table, connection, { key, kind: register.kind, added, indexes }, entries);
      if (added.hasRepeats) throw valueTwice(register);
    }
  });
}

/** Stores entries all or none, and gives the number of new ones. Low IDs go to the log's end too, so all servers see them. */
export async function copyIntoLog(
  table: RegisterTable,
  {
    follower,
    highWater,
    reader,
    indexes,
  }: { follower: LogFollower; highWater: HighWater; reader: Reader; indexes: Indexes },
  batches: AsyncIterable<Batch>,
  signal: AbortSignal,
): Promise<number> {
  const { database, register } = table;
  const { key } = follower;
  const index = await follower.catchUp(signal);
  const work = async (connection: Connection): Promise<number> => {
    await lockRegister(database, connection, register);
    await lockLog(table, connection);
    await follower.readToEnd(connection, index);
    const added = new LogIndex(key, index.last);
    return indexes.borrow(added, async () => {
      for await (const given of batches) {
        const byValue = (await hashWith(key, given, signal)).pick(Uint32Array.from(given.starts.keys()));
        for (const known of [index, added]) known.find(byValue, { tentative: true });
        const byId = await reader.readIds(connection, given, Number.MAX_SAFE_INTEGER);
        const stored = [...entriesOf(byId.entries), ...entriesOf(byValue).filter(({ id }) => id > 0n)];
        const fresh = newEntries(entriesOf(given), stored).sort((a, b) => (a.id < b.id ? -1 : 1));
        await addBlocks(
          table.name,
          connection,
          { key, kind: register.kind, added, indexes },
          await hashWith(key, batchOfEntries(fresh), signal),
        );
      }
      return added.size;
    });
  };
  const copied = await database.transactOnce(work, signal);
  // So that they are missed if they are lost.
  highWater.raise((await follower.catchUp(signal)).highestId);
  return copied;
}

/** `added` has what this transaction has added so far. The register's own index will need as much room. */
async function addBlocks(
  table: string,
  connection: Connection,
  { added, indexes, ...format }: BlockFormat & { added: LogIndex; indexes: Indexes },
  entries: Batch,
): Promise<void> {
  indexes.requireRoom(added, entries.length);
  const after = added.last;
  const blocks = cutBlocks(format, entries, after);
  await Promise.all([insertBlocks(table, connection, blocks), added.extend(after, blocks, true)]);
}
