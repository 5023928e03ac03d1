import { Code } from "@connectrpc/connect";
import type { ForeignTable } from "@idem/api";
import { checkBatchSize, invalidArgument, refusal } from "@idem/api";
import { InvalidValue, inTurns, storedLimits } from "@idem/core";
import { inspectTable } from "../postgres/adopted/inspect-table.js";
import type { RegisterKey } from "../postgres/catalog.js";
import type { Connection } from "../postgres/connection.js";
import { copyEntries } from "../postgres/copy-entries.js";
import { inSnapshot, readAll } from "../postgres/read-values.js";
import { type RegisterTable, sourceOf } from "../postgres/register-table.js";
import { type Row, toRow } from "../postgres/rows.js";
import { rulesOf } from "./kinds.js";
import type { Engine } from "./register.js";
import type { Registers } from "./registers.js";

/** Entries, and perhaps a table to take more from. */
export interface Entries {
  readonly ids: bigint[];
  readonly values: string[];
  readonly table?: ForeignTable;
}

/** Copies values with their IDs into a register, all or none, and gives the number of new ones. */
export async function copy(
  engine: Engine,
  registers: Registers,
  key: RegisterKey,
  source: AsyncIterable<Entries>,
  signal: AbortSignal,
): Promise<number> {
  const { register, obstacle } = await registers.review(key);
  if (register.table.register.adopted) {
    const remedy = `make one with \`idem registers create NAME --kind ${key.kind}\`, and copy into that`;
    throw refusal(Code.FailedPrecondition, `the register is adopted; ${remedy}`);
  }
  if (obstacle) throw obstacle;
  return copyEntries(register.table, rowsOf(engine, register.table, source, signal), signal);
}

async function* rowsOf(
  { database, settings, hash }: Engine,
  target: RegisterTable,
  source: AsyncIterable<Entries>,
  signal: AbortSignal,
): AsyncGenerator<Row[], void> {
  const { register } = target;
  // These values have their IDs already, perhaps from a server with other limits.
  const { canonical } = rulesOf(register, { ...storedLimits, maxNumberDigits: 16_383 });
  const toRows = async ({ ids, values }: Entries): Promise<Row[]> => {
    const rows: Row[] = [];
    const add = (text: string, place: number): void => {
      const id = ids[place] as bigint;
      try {
        const value = canonical(text);
        rows.push(toRow(hash(value), value, place, id));
      } catch (error) {
        if (!(error instanceof InvalidValue)) throw error;
        const widen = `; to keep such values as they are, run \`idem registers alter ${register.name} --syntax any\``;
        const remedy = register.kind === "uri" && error.reason === "syntax" ? widen : "";
        throw invalidArgument(`ID ${id}: ${error.message}; nothing was copied${remedy}`);
      }
    };
    await inTurns(values, add, signal);
    return rows;
  };
  for await (const { ids, values, table } of source) {
    checkBatchSize(ids.length, settings.maxBatchValues);
    if (ids.length !== values.length || ids.some((id) => id < 1n))
      throw invalidArgument("ids: give one positive ID for each value");
    if (ids.length > 0) yield await toRows({ ids, values });
    if (!table) continue;
    const adopted = await database.use(
      (connection) => inspectTable(connection, register.kind, table),
      signal,
    );
    const foreign = sourceOf(database, { ...register, adopted });
    const read = (connection: Connection): AsyncIterable<Entries> =>
      readAll(target, connection, 0n, { rows: 10_000, bytes: 2 ** 22 }, signal, foreign);
    for await (const page of inSnapshot(database, [foreign], read, signal)) yield await toRows(page);
  }
}
