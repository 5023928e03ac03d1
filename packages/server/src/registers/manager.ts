import { setTimeout } from "node:timers/promises";
import { Code } from "@connectrpc/connect";
import type { ForeignTable, RegisterInfo } from "@idem/api";
import { noSuchRegister, refusal, registerExists } from "@idem/api";
import { CLIENT_LEASE_MS, isWider, SERVER_LEASE_MS, type Syntax } from "@idem/core";
import { adoptTable } from "../postgres/adopted/adopt-table.js";
import {
  lockRegister,
  type NewRegister,
  type RegisterKey,
  type RegisterRow,
  readRegisters,
  titleOf,
  updateRegister,
} from "../postgres/catalog.js";
import type { Connection } from "../postgres/connection.js";
import type { Database } from "../postgres/database.js";
import {
  createDefault,
  createRegister,
  dropRegister,
  freeName,
  renameRegister,
} from "../postgres/lifecycle.js";
import { dropLocalRows, setStorage } from "../postgres/set-storage.js";
import { describe } from "./describe.js";

/** After this, no server or client that can be reached answers from what it knew before a change. */
export function outwaitLeases(): Promise<void> {
  return setTimeout(SERVER_LEASE_MS + CLIENT_LEASE_MS);
}

/** What an administrator does with the list of registers. */
export class Manager {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  async list(): Promise<RegisterInfo[]> {
    const database = this.#database;
    const rows = await database.use((connection) => readRegisters(database, connection));
    return rows.map((row) => describe(database, row));
  }

  create(register: NewRegister, signal: AbortSignal): Promise<RegisterInfo> {
    const database = this.#database;
    return this.#change([register], signal, async (connection) => {
      if (!(await createRegister(database, connection, register)))
        throw registerExists(register.kind, register.name);
      await setStorage(database, connection, await this.#find(connection, register), register.storage);
      return this.#describe(connection, register);
    });
  }

  async alter(
    key: RegisterKey,
    { storage, syntax }: { storage?: RegisterRow["storage"]; syntax?: Syntax },
    signal: AbortSignal,
  ): Promise<RegisterInfo> {
    const database = this.#database;
    const altered = await this.#change([key], signal, async (connection) => {
      const register = await this.#find(connection, key);
      if (syntax && register.syntax && !isWider(syntax, register.syntax)) {
        throw refusal(
          Code.FailedPrecondition,
          `${titleOf(key)} has the syntax ${register.syntax}, which can only be widened: ${syntax} would refuse values that it may hold`,
        );
      }
      if (syntax && syntax !== register.syntax) await updateRegister(database, connection, key, { syntax });
      if (storage) await setStorage(database, connection, register, storage);
      return this.#describe(connection, key);
    });
    if (storage === "distributed")
      await database.patient.use((connection) => dropLocalRows(database, connection, key), signal);
    if (syntax) await setTimeout(SERVER_LEASE_MS);
    return altered;
  }

  async rename(key: RegisterKey, name: string, signal: AbortSignal): Promise<RegisterInfo> {
    const database = this.#database;
    const target = { kind: key.kind, name };
    const renamed = await this.#change([key, target], signal, async (connection) => {
      const register = await this.#find(connection, key);
      if (name !== key.name) {
        if (!(await freeName(database, connection, target))) throw registerExists(key.kind, name, true);
        await renameRegister(database, connection, register, name);
        if (key.name === "default") await createDefault(database, connection, key.kind);
      }
      return this.#describe(connection, target);
    });
    await outwaitLeases();
    return renamed;
  }

  async drop(key: RegisterKey, identity: string, signal: AbortSignal): Promise<void> {
    const database = this.#database;
    await this.#change([key], signal, async (connection) => {
      const register = await this.#find(connection, key);
      if (identity && identity !== register.identity)
        throw refusal(
          Code.FailedPrecondition,
          `${titleOf(key)} has another identity now, and was not dropped`,
        );
      await dropRegister(database, connection, register);
      if (key.name === "default") await createDefault(database, connection, key.kind);
    });
    await outwaitLeases();
  }

  adopt(register: NewRegister, table: ForeignTable, signal: AbortSignal): Promise<RegisterInfo> {
    return this.#change([register], signal, async (connection) => {
      if (!(await adoptTable(this.#database, connection, register, table)))
        throw registerExists(register.kind, register.name, true);
      return this.#describe(connection, register);
    });
  }

  #change<Result>(
    keys: RegisterKey[],
    signal: AbortSignal,
    work: (connection: Connection) => Promise<Result>,
  ): Promise<Result> {
    return this.#database.transactOnce(async (connection) => {
      for (const key of keys.toSorted((a, b) => (a.name < b.name ? -1 : 1)))
        await lockRegister(this.#database, connection, key);
      return work(connection);
    }, signal);
  }

  async #find(connection: Connection, key: RegisterKey): Promise<RegisterRow> {
    const [row] = await readRegisters(this.#database, connection, key);
    if (!row) throw noSuchRegister(key.kind, key.name);
    return row;
  }

  async #describe(connection: Connection, key: RegisterKey): Promise<RegisterInfo> {
    return describe(this.#database, await this.#find(connection, key));
  }
}
