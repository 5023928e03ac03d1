import pg from "pg";
import { identityOf, isRegister, type RegisterRow, sequenceOf, tableOf } from "./catalog.js";
import { type Connection, DURABLE } from "./connection.js";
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
  /** SQL expressions for a row's ID, its value as text, and its value as the GIN index has it. */
  readonly columns: { readonly id: string; readonly text: string; readonly jsonb: string };
  /** Columns for a statement that writes, which put its IDs on disk before its commit returns. */
  readonly durable: string;
  readonly #identity: string;
  readonly #identityQuery: string;

  constructor(database: Database, register: RegisterRow) {
    const [id = "", value] = [register.adopted?.id ?? "id", register.adopted?.value ?? "value"].map(
      pg.escapeIdentifier,
    );
    const ownRow = `from ${database.qualify("registers")} r where ${isRegister(register)}`;
    this.database = database;
    this.name = tableOf(database, register);
    this.nextId = `nextval(${pg.escapeLiteral(sequenceOf(database, register))})`;
    this.columns = { id, text: `${value}::text`, jsonb: `${value}::jsonb` };
    // A commit that wrote only to an unlogged table does not wait for the log, so a crash could take the
    // sequence back. Locking a row writes to the log.
    this.durable = `${DURABLE}, (select true ${ownRow} and storage = 'unlogged' for key share)`;
    this.#identity = register.identity;
    this.#identityQuery =
      register.storage === "unlogged"
        ? `select ${identityOf(database)} ${ownRow}`
        : `select identity ${ownRow} and storage <> 'unlogged'`;
  }

  /**
   * Runs a query that gives one row, and reads the register's identity in the same statement. `build` must put
   * its argument among the columns, and for Citus not beside an aggregate over the table itself.
   * Throws {@link RegisterReplaced}, so no ID of another ID space gets out.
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
