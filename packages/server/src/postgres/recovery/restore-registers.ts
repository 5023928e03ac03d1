import { type RegisterInfo, type RegisterKey, registerExists } from "@idem/api";
import type { Batch } from "@idem/core";
import { greatest } from "@idem/core";
import { checkSameRules, type RestoreOptions, scopesOfRestored } from "@idem/service";
import type { NewRegisterRow } from "../catalog/catalog.js";
import {
  addRow,
  isRegister,
  lockRegister,
  noteStorage,
  type RegisterRow,
  readRegisters,
  toNewRow,
  updateRegister,
} from "../catalog/catalog.js";
import { readFloor } from "../catalog/floors.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import type { StoredSkip } from "../database/tables.js";
import { RegisterChanged } from "../errors/classify.js";
import { layoutOf } from "../layouts/layout-of.js";
import { obstacleToSharding } from "../layouts/rows/set-storage.js";
import type { Filled } from "../lifecycle/fill-table.js";
import { fillTable } from "../lifecycle/fill-table.js";
import { dropUnclaimed, readLastId, takeName } from "../lifecycle/lifecycle.js";
import type { Shared } from "../table/layout.js";
import type { Witnesses } from "../table/witness.js";
import { skipTo, withSkip } from "./skip-ahead.js";

/** A register takes about ten locks, and by default PostgreSQL has room for 6,400 among all transactions. */
const TABLES_IN_ONE_TRANSACTION = 100;

export interface RestoreSettings extends RestoreOptions {
  readonly distance: bigint;
  readonly witnesses: Witnesses;
  readonly shared: Shared;
  readonly signal: AbortSignal;
}

/**
 * Takes in the registers of one backup. Their rows in the catalog are all written in one transaction, so they appear
 * together or not at all. One transaction cannot lock any number of tables, so later ones are filled and committed
 * apart. Until the catalog's rows are committed, those are listed as unclaimed.
 */
export class RegisterRestore {
  readonly #database: Database;
  readonly #connection: Connection;
  readonly #settings: RestoreSettings;
  #count = 0;

  constructor(database: Database, connection: Connection, settings: RestoreSettings) {
    this.#database = database;
    this.#connection = connection;
    this.#settings = settings;
  }

  /** `lastId` is the highest ID that the register may have given out when it was backed up. */
  async add(info: RegisterInfo, lastId: bigint, batches: AsyncIterable<Batch>): Promise<RegisterRow> {
    const [database, connection] = [this.#database, this.#connection];
    const { exact, aboveId, distance, witnesses, shared, signal } = this.#settings;
    const canShard = info.storage === "distributed" && !(await obstacleToSharding(connection));
    const storage = info.storage === "unlogged" ? "unlogged" : canShard ? "distributed" : "logged";
    const register = toNewRow({ ...info, storage });

    const isApart =
      ++this.#count > TABLES_IN_ONE_TRANSACTION &&
      shared.settings.poolSize > 1 &&
      !canShard &&
      (await readRegisters(database, connection, register)).length === 0;
    // The new row keeps others from the name as well, and is no lock that PostgreSQL must find room for.
    if (!isApart) await lockRegister(database, connection, register);
    const [old] = isApart ? [] : await readRegisters(database, connection, register);
    checkSameRules(
      old && { ...old, contexts: old.contexts ?? undefined, normalize: old.normalize ?? undefined },
      info,
    );
    const replaced = isApart ? 0n : await takeName(database, connection, register);
    if (replaced === undefined || !(await addRow(database, connection, register)))
      throw registerExists(info.kind, info.name, true);

    const floor = await readFloor(database, connection, scopesOfRestored(info, exact));
    const lastOfRenamed = await this.#lastIdOfRenamed(info.lineage);
    const known = greatest(lastId, replaced, floor, lastOfRenamed ?? 0n);
    let skip: StoredSkip | undefined;
    const lastIdAfter = (highest: bigint): bigint => {
      if (exact) return greatest(highest, known);
      const base = greatest(highest, known, aboveId, witnesses.highestIdOf(info.lineage));
      skip = skipTo(base + distance, "it was restored from a backup");
      return BigInt(skip.toId);
    };
    const fill = (on: Connection): Promise<Filled> =>
      fillTable(database, on, register, { batches, shared, signal }, lastIdAfter);
    const filled = await (isApart ? this.#apart(register, fill) : fill(connection));

    const lostIds =
      greatest(await readFloor(database, connection, [info.lineage]), lastOfRenamed ?? 0n) > lastId;
    await updateRegister(database, connection, register, {
      ...filled,
      identity: exact && !lostIds ? info.identity : crypto.randomUUID(),
      // Two registers that go on from one past are two lineages.
      lineage: lastOfRenamed === undefined ? info.lineage : crypto.randomUUID(),
      ...(skip ? withSkip(info.skips, skip) : { skips: [...info.skips] }),
    });
    await noteStorage(database, connection, register, storage);
    return (await readRegisters(database, connection, register))[0] as RegisterRow;
  }

  /** If the register that was backed up is here under another name, the last ID that it may have given out. */
  async #lastIdOfRenamed(lineage: string): Promise<bigint | undefined> {
    const [database, connection] = [this.#database, this.#connection];
    const query = database.kysely
      .selectFrom("registers")
      .select(["kind", "name"])
      .where("lineage", "=", lineage);
    const [key] = await connection.run(query);
    const [renamed] = key ? await readRegisters(database, connection, key) : [];
    if (!renamed) return undefined;
    // Going back to the savepoint gives the locks up again.
    await connection.query("savepoint look");
    const last = await readLastId(database, connection, renamed);
    await connection.query("rollback to look; release look");
    return last;
  }

  async #apart(key: NewRegisterRow, fill: (connection: Connection) => Promise<Filled>): Promise<Filled> {
    const [database, unclaimed] = [this.#database, this.#database.qualify("unclaimed_tables")];
    await this.#connection.query("set local idle_in_transaction_session_timeout = '1d'");
    const filled = await database.transactOnce(async (other) => {
      const filled = await fill(other);
      await other.query(`insert into ${unclaimed} values ($1, $2, $3::regclass::oid::bigint)`, [
        key.kind,
        key.name,
        layoutOf(database, key).table,
      ]);
      return filled;
    }, this.#settings.signal);
    const claimed = await this.#connection.query(
      `delete from ${unclaimed} where ${isRegister(key)} returning 1`,
    );
    if (claimed.length === 0) throw new RegisterChanged();
    return filled;
  }
}

/** Drops the tables that failed restores have left. A restore that is still at work has locked their rows. */
export async function dropAllUnclaimed(database: Database): Promise<void> {
  const dropOne = async (connection: Connection): Promise<boolean> => {
    const [key] = await connection.query<RegisterKey>(
      `select kind, name from ${database.qualify("unclaimed_tables")} limit 1 for update skip locked`,
    );
    if (key) await dropUnclaimed(database, connection, key);
    return key !== undefined;
  };
  while (await database.use((connection) => connection.transaction(() => dropOne(connection))));
}
