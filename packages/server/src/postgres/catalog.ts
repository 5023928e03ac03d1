import type { Insertable, Selectable } from "kysely";
import pg from "pg";
import type { Database } from "./database.js";
import type { Kind, Tables } from "./tables.js";

export type RegisterRow = Selectable<Tables["registers"]>;
export type NewRegister = Insertable<Tables["registers"]>;

export function tableName({ kind, name }: NewRegister): string {
  return `${kind}_${name}`;
}

/** A register's name holds no "$", so its sequence and indexes never take the name of another's table. */
export function sequenceName(register: NewRegister): string {
  return `${tableName(register)}$seq`;
}

/** Creates a register with its table. Gives `undefined`, and changes nothing, if the name is taken. */
export function createRegister(database: Database, register: NewRegister): Promise<RegisterRow | undefined> {
  const table = database.qualify(tableName(register));
  const index = (suffix: string): string => pg.escapeIdentifier(`${tableName(register)}$${suffix}`);
  const insert = database.kysely
    .insertInto("registers")
    .values(register)
    .onConflict((conflict) => conflict.doNothing())
    .returningAll();
  return database.use((connection) =>
    connection.transaction(async () => {
      const [row] = await connection.run(insert);
      if (!row) return undefined;
      await connection.query(`
        create table ${table} (
          hash uuid constraint ${index("hash")} primary key,
          id bigint not null,
          value text not null
        );
        create sequence ${database.qualify(sequenceName(register))} owned by ${table}.id;
        create index ${index("id")} on ${table} (id)`);
      if (row.gin_index) {
        await connection.query(
          `create index ${index("gin")} on ${table} using gin ((value::jsonb) jsonb_path_ops)`,
        );
      }
      return row;
    }),
  );
}

export async function findRegister(
  database: Database,
  kind: Kind,
  name: string,
): Promise<RegisterRow | undefined> {
  const query = database.kysely
    .selectFrom("registers")
    .selectAll()
    .where("kind", "=", kind)
    .where("name", "=", name);
  return (await database.use((connection) => connection.run(query)))[0];
}

export function listRegisters(database: Database): Promise<RegisterRow[]> {
  const query = database.kysely
    .selectFrom("registers")
    .selectAll()
    .orderBy("kind", "desc")
    .orderBy("name", (order) => order.collate("C"));
  return database.use((connection) => connection.run(query));
}
