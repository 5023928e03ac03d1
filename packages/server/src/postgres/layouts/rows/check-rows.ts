import type { CheckStep } from "@idem/service";
import type { RegisterRow } from "../../catalog/catalog.js";
import type { Connection } from "../../database/connection.js";
import type { RegisterTable } from "../../table/register-table.js";
import type { Tally } from "../keyed/tally.js";
import { MOST_EXAMPLES, tallyByKey, twoValues } from "../keyed/tally.js";
import { type RowIndexes, readIndexes } from "./indexes.js";

/** Pages of 8 KiB that one statement reads. */
const PAGES_A_STEP = 4096;

/** In a snapshot, reads each row of a table and each entry of its two main indexes. */
export async function* checkRows(
  table: RegisterTable,
  connection: Connection,
): AsyncGenerator<CheckStep, void> {
  const { register, name } = table;

  const heap = { rows: 0, idSum: 0n, hashSum: 0n };
  for (const range of await rangesOf(table, connection)) {
    const [step] = await connection.query<{
      rows: number;
      ids: string;
      hashes: string;
      wrong: string[] | null;
    }>(
      `select count(*)::float8 as rows, coalesce(sum(hashint8(id)), 0) as ids, coalesce(sum(uuid_hash(hash)), 0) as hashes,
        array_agg(id::text) filter (where uuid_send(hash) <> substr(sha256(convert_to(value, 'UTF8')), 1, 16)) as wrong
      from ${name} where ${range}`,
    );
    if (!step) continue;
    heap.rows += step.rows;
    heap.idSum += BigInt(step.ids);
    heap.hashSum += BigInt(step.hashes);
    yield { values: step.rows, faults: step.wrong ? [wrongHashes(step.wrong)] : [] };
  }

  const indexes = await readIndexes(connection, name);
  await connection.query("set local enable_seqscan = off");
  const ids = await tallyByKey(connection, name, "id", "hashint8");
  const hashes = await tallyByKey(connection, name, "hash", "uuid_hash");
  const faults = missingIndexes(register, indexes, ids.repeated.length > 0);
  if (ids.repeated.length > 0) faults.push(twoValues(name, "id", ids.repeated));
  if (hashes.repeated.length > 0) {
    faults.push(
      `a value has two IDs; see \`select * from ${name} where hash in ('${hashes.repeated.join("', '")}')\`, delete the rows that your data does not use, and run \`idem recover\``,
    );
  }
  if (!agrees(ids, heap.rows, heap.idSum) || !agrees(hashes, heap.rows, heap.hashSum))
    faults.push(`an index does not agree with the table; run \`reindex table concurrently ${name}\``);
  yield { values: 0, faults };
}

/** Conditions that cut the table into runs of pages. The rows of a distributed one are not here to be cut. */
async function rangesOf(table: RegisterTable, connection: Connection): Promise<string[]> {
  const { pages } = await table.select<{ pages: number }>(
    connection,
    `select ${table.isSame} as sound, (pg_relation_size($1) / current_setting('block_size')::int)::float8 as pages`,
    [table.name],
  );
  if (table.register.storage === "distributed") return ["true"];
  return Array.from(
    { length: Math.ceil(pages / PAGES_A_STEP) },
    (_, i) => `ctid >= '(${i * PAGES_A_STEP},0)' and ctid < '(${(i + 1) * PAGES_A_STEP},0)'`,
  );
}

function agrees(tally: Tally, rows: number, sum: bigint): boolean {
  return tally.rows === rows && BigInt(tally.sum) === sum;
}

function missingIndexes(
  { gin_index, storage }: RegisterRow,
  has: RowIndexes,
  hasTwoValues: boolean,
): string[] {
  const faults: string[] = [];
  if (gin_index && !has.gin) faults.push("the index for queries is missing; run `idem recover`");
  if (!has.id) faults.push("the index on IDs is missing; run `idem recover`");
  else if (!has.uniqueId && storage !== "distributed" && !hasTwoValues)
    faults.push(
      "the index on IDs is not unique yet; a server builds that after it starts, as does `idem migrate`",
    );
  return faults;
}

function wrongHashes(ids: string[]): string {
  const shown =
    ids.slice(0, MOST_EXAMPLES).join(", ") +
    (ids.length > MOST_EXAMPLES ? ` and ${ids.length - MOST_EXAMPLES} more` : "");
  return `the hash is not that of the value for the ID ${shown}, so one of the two was changed; put the row back from a backup`;
}
