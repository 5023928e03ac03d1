import pg from "pg";
import { type RegisterRow, sequenceName, tableName } from "./catalog.js";
import type { Connection } from "./connection.js";
import type { Database } from "./database.js";
import { isMissingTable } from "./errors.js";

/** The register is gone, or is another ID space than the one that was opened. */
export class RegisterReplaced extends Error {}

/** One register's table, as long as the register keeps the identity that it was opened with. */
export class RegisterTable {
  readonly database: Database;
  /** Quoted, with its schema. */
  readonly name: string;
  /** An SQL expression for the next ID. */
  readonly nextId: string;
  readonly #identity: string;
  readonly #identityQuery: string;

  constructor(database: Database, register: RegisterRow) {
    this.database = database;
    this.name = database.qualify(tableName(register));
    this.nextId = `nextval(${pg.escapeLiteral(database.qualify(sequenceName(register)))})`;
    this.#identity = register.identity;
    this.#identityQuery = `select identity from ${database.qualify("registers")}
      where kind = ${pg.escapeLiteral(register.kind)} and name = ${pg.escapeLiteral(register.name)}`;
  }

  /**
   * Runs a query that gives one row, and reads the register's identity in the same statement. `build` must put
   * its argument among the columns. Throws {@link RegisterReplaced}, so no ID of another ID space gets out.
   */
  async select<Result>(
    connection: Connection,
    build: (identityColumn: string) => string,
    parameters?: readonly unknown[],
  ): Promise<Result> {
    const text = build(`(${this.#identityQuery}) as identity`);
    const [row] = await connection
      .query<Result & { identity: string | null }>(text, parameters)
      .catch((error) => {
        throw isMissingTable(error) ? new RegisterReplaced() : error;
      });
    if (row?.identity !== this.#identity) throw new RegisterReplaced();
    return row;
  }
}
