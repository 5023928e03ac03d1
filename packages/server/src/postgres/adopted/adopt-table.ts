import type { ForeignTable } from "@idem/client";
import { lockSequence, type NewRegister, readRegisters, sequenceOf, tableOf } from "../catalog.js";
import type { Connection } from "../connection.js";
import type { Database } from "../database.js";
import { inspectTable } from "./inspect-table.js";

/** In a transaction, makes a table a register. Gives false if a register of that name has ever given out an ID. */
export async function adoptTable(
  database: Database,
  connection: Connection,
  register: NewRegister,
  table: ForeignTable,
): Promise<boolean> {
  const adopted = await inspectTable(connection, register.kind, table);
  const [old] = await readRegisters(database, connection, register);
  if (old) {
    if (old.adopted || (await lockSequence(database, connection, old)) > 0n) return false;
    await connection.query(
      `drop table ${tableOf(database, old)}; drop sequence ${sequenceOf(database, old)}`,
    );
    await connection.run(
      database.kysely.deleteFrom("registers").where("kind", "=", old.kind).where("name", "=", old.name),
    );
  }
  const insert = database.kysely
    .insertInto("registers")
    .values({ ...register, storage: "adopted", adopted: JSON.stringify(adopted) as never })
    .onConflict((conflict) => conflict.doNothing())
    .returning("name");
  return (await connection.run(insert)).length > 0;
}
