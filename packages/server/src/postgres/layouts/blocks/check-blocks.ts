import type { Batch } from "@idem/core";
import { stepInTurns } from "@idem/core";
import type { CheckStep, PageSize } from "@idem/service";
import type { BlockHead } from "../../../blocks/block.js";
import { countOf, hashWith, isErased, placeAfter } from "../../../blocks/block.js";
import type { LogIndex } from "../../../blocks/log-index.js";
import { damaged, missingBefore } from "../../../blocks/log-index.js";
import type { HashKey } from "../../../blocks/sip-hash.js";
import { usualNameOf } from "../../catalog/catalog.js";
import { exists, hasIndex } from "../../catalog/relations.js";
import type { Connection } from "../../database/connection.js";
import type { RegisterTable } from "../../table/register-table.js";
import { BEFORE_ALL } from "./log-table.js";
import type { BlockPage } from "./read-blocks.js";
import { readBlocks } from "./read-blocks.js";

const CHECK_PAGE: PageSize = { rows: 32_000, bytes: 2 ** 22 };
const MOST_FAULTS = 10;

/**
 * In a snapshot, reads each block with its values. If there is an `index` of the log, each value must also have its own
 * ID there, which shows a value that is stored twice.
 */
export async function* checkBlocks(
  table: RegisterTable,
  key: HashKey,
  index: LogIndex | undefined,
  connection: Connection,
): AsyncGenerator<CheckStep, void> {
  const putBack = `put its row of ${table.name} back from a dump, or restore a backup. To give its values up, delete the row and run \`idem recover\``;
  let last: BlockHead | undefined;
  let faultsLeft = MOST_FAULTS;
  let count = 0;
  for (;;) {
    const { blocks, entries } = await readBlocks(table, key, connection, {
      column: "place",
      after: last?.place ?? BEFORE_ALL,
      size: CHECK_PAGE,
    });
    await hashWith(key, entries);
    if (blocks.length === 0) break;
    const step = { values: 0, faults: [] as string[] };
    await stepInTurns(blocks.length, (i) => {
      const { block, start } = blocks[i] as BlockPage["blocks"][number];
      if (block.place !== placeAfter(last)) step.faults.push(`${missingBefore(block)}; ${putBack}`);
      last = block;
      for (let at = 0; at < countOf(block); at++) if (!isErased(block, at)) step.values++;
      const values = start === undefined ? undefined : entries.slice(start, start + countOf(block));
      if (!values?.hashes.every((word, at) => word === block.hashes[at]))
        step.faults.push(`${damaged(block)}; ${putBack}`);
      else if (index) step.faults.push(...secondIds(values, index));
      return block.hashes.byteLength;
    });
    count += blocks.length;
    yield { values: step.values, faults: step.faults.slice(0, faultsLeft) };
    faultsLeft = Math.max(0, faultsLeft - step.faults.length);
  }
  yield { values: 0, faults: await checkOrder(table, connection, count) };
}

function secondIds(entries: Batch, index: LogIndex): string[] {
  const found = entries.pick(Uint32Array.from(entries.starts.keys()));
  index.find(found);
  for (let i = 0; i < found.length; i++) {
    if (found.hasId(i) && found.compareIds(i, entries, i) !== 0)
      return [`a value has the two IDs ${found.ids[i]} and ${entries.ids[i]}, of which Idem gives the first`];
  }
  return [];
}

/** Goes through the blocks by the index on their IDs. `count` is how many the other index has. */
async function checkOrder(
  { name, database, register }: RegisterTable,
  connection: Connection,
  count: number,
): Promise<string[]> {
  const [all] = await connection.query<{ count: number }>(
    `select count(length(hashes))::float8 as count from ${name}`,
  );
  await connection.query("set local enable_seqscan = off");
  const [byId] = await connection.query<{ count: number; overlap: string | null; indexed: boolean }>(
    `select count(*)::float8 as count, min(first_id) filter (where first_id <= before) as overlap, ${hasIndex(name, "last_id", true)} as indexed
    from (select first_id, lag(last_id) over (order by last_id) as before from ${name}) as blocks`,
  );
  const faults: string[] = [];
  if (!byId?.indexed) faults.push("the index on IDs is missing; run `idem recover`");
  if (!(await exists(connection, database.qualify(usualNameOf(register)))))
    faults.push("the view for joins is missing; run `idem recover`");
  if (byId?.overlap)
    faults.push(
      `two blocks have the ID ${byId.overlap}; delete the row of ${name} that is wrong, and run \`idem recover\``,
    );
  if (byId?.count !== all?.count || count !== all?.count)
    faults.push(`an index does not agree with the table; run \`reindex table concurrently ${name}\``);
  return faults;
}
