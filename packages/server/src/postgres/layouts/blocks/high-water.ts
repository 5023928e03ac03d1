import { setTimeout } from "node:timers/promises";
import pg from "pg";
import type { Log } from "../../../log/log.js";
import { lastIdOf } from "../../catalog/relations.js";
import type { RegisterTable } from "../../table/register-table.js";

const PAUSE_MS = 50;

/**
 * Keeps the highest committed ID in a sequence beside the log, so that the loss of the log's end shows also to a server
 * that never saw it. A sequence is not rolled back, so it is set only after the commit, and nobody waits for that.
 */
export class HighWater {
  readonly #table: RegisterTable;
  readonly #sequence: string;
  readonly #log: Log;
  #due = 0n;
  #isAtWork = false;

  constructor(table: RegisterTable, sequence: string, log: Log) {
    this.#table = table;
    this.#sequence = sequence;
    this.#log = log;
  }

  raise(id: bigint): void {
    if (id > this.#due) this.#due = id;
    if (!this.#isAtWork) void this.#work();
  }

  async #work(): Promise<void> {
    const table = this.#table;
    const query =
      (): string => `select ${table.isSame} as sound, set_config('synchronous_commit', 'off', true),
      (select setval(${pg.escapeLiteral(this.#sequence)}, $1::bigint) where ${table.isSame} and $1 <= ${table.maxId} and $1 > ${lastIdOf(this.#sequence)})`;
    this.#isAtWork = true;
    for (let done = 0n; done < this.#due; await setTimeout(PAUSE_MS, undefined, { ref: false })) {
      done = this.#due;
      await table.database
        .use((connection) => table.selectOften(connection, query, [done]))
        .catch((err) => this.#log.debug({ err }, "could not note the highest ID"));
    }
    this.#isAtWork = false;
  }
}
