import { Code, ConnectError } from "@connectrpc/connect";
import { type RegisterKey, titleOf } from "@idem/api";
import { readRegisters } from "../../postgres/catalog/catalog.js";
import type { Database } from "../../postgres/database/database.js";
import { readClock, readRepairedSince } from "../../postgres/recovery/restore-marks.js";

/** Clients try again, and so go on by themselves once the restore is done. */
export function awaitsRestore(key: RegisterKey): ConnectError {
  return new ConnectError(
    `${titleOf(key)} awaits a restore (--await-restore); run \`idem restore FILE --above HIGHEST_ID\`, or if no backup has it, \`idem recover --register ${key.name} --kind ${key.kind} --above HIGHEST_ID\``,
    Code.Unavailable,
  );
}

/**
 * For `--await-restore`. A register that was there when this server started is held back until it was restored or
 * recovered, through any server. One with a new name is held back until any was.
 */
export class RestoreWait {
  readonly #database: Database;
  readonly #since: string;
  /** Titles of registers. */
  readonly #held: Set<string>;
  #anyRepaired = false;

  private constructor(database: Database, since: string, held: RegisterKey[]) {
    this.#database = database;
    this.#since = since;
    this.#held = new Set(held.map(titleOf));
  }

  static start(database: Database): Promise<RestoreWait> {
    return database.use(
      async (connection) =>
        new RestoreWait(database, await readClock(connection), await readRegisters(database, connection)),
    );
  }

  async holds(key: RegisterKey): Promise<boolean> {
    const isHeld = (): boolean => !this.#anyRepaired || this.#held.has(titleOf(key));
    if (!isHeld()) return false;
    const database = this.#database;
    for (const repaired of await database.use((connection) =>
      readRepairedSince(database, connection, this.#since),
    )) {
      this.#anyRepaired = true;
      this.#held.delete(titleOf(repaired));
    }
    return isHeld();
  }
}
