import { Code, ConnectError } from "@connectrpc/connect";
import type { RegisterStats } from "@idem/client";
import { noSuchRegister } from "@idem/client/internal";
import { checkRegisterName } from "@idem/core";
import { type RegisterKey, type RegisterRow, readRegisters } from "../postgres/catalog.js";
import { measureTable } from "../postgres/measure-table.js";
import { RegisterReplaced } from "../postgres/register-table.js";
import type { Kind } from "../postgres/tables.js";
import { type Counts, type Engine, Register } from "./register.js";
import type { Values } from "./value-reader.js";

const RECHECK_TIMEOUT_MS = 2000;

/** All registers. Each is opened on first use, so one that another server created is there at once. */
export class Registers {
  readonly #engine: Engine;
  readonly #open = new Map<string, Promise<Register>>();
  readonly #counts = new Map<string, Counts & Pick<RegisterStats, "name" | "kind">>();
  #exports = 0;
  #epoch = 0;
  #rechecked: Promise<void> | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Without the database, it has the counters of the registers that this server has seen. */
  async stats(fromDatabase: boolean, exact: boolean, signal?: AbortSignal): Promise<RegisterStats[]> {
    if (!fromDatabase) return [...this.#counts.values()];
    const stats: RegisterStats[] = [];
    for (const register of await this.#read())
      stats.push({
        ...this.#countsOf(register),
        ...(await measureTable(this.#engine.database, register, exact, signal)),
      });
    return stats;
  }

  /** Runs `work` on a register, and once more on its successor if it turns out to have been replaced. */
  async use<Result>(
    kind: Kind,
    name: string,
    work: (register: Register) => Promise<Result>,
  ): Promise<Result> {
    if (this.#epoch !== this.#engine.database.epoch) this.#rechecked = this.#recheck();
    await this.#rechecked;
    for (let attempt = 0; ; attempt++) {
      const opened = this.#get(kind, name);
      try {
        return await work(await opened);
      } catch (error) {
        if (!(error instanceof RegisterReplaced)) throw error;
        this.#forget(kind, name, opened);
        if (attempt > 0) {
          throw new ConnectError(
            "the register's table or sequence is missing from the database",
            Code.FailedPrecondition,
          );
        }
      }
    }
  }

  /** An export holds a connection for as long as its caller reads, so only half of the pool may go to them. */
  async *export(
    kind: Kind,
    name: string,
    afterId: bigint,
    signal: AbortSignal,
  ): AsyncGenerator<Values, void> {
    const limit = Math.ceil(this.#engine.settings.poolSize / 2);
    if (this.#exports >= limit) {
      throw new ConnectError(
        `${limit} exports are running, which is half of --pool-size; try again later`,
        Code.Unavailable,
      );
    }
    signal.throwIfAborted();
    this.#exports++;
    let held = 1;
    const release = (): void => {
      this.#exports -= held;
      held = 0;
    };
    // A call's signal aborts however it ends, also if nobody is left to finish this generator.
    signal.addEventListener("abort", release);
    try {
      const [first, pages] = await this.use(kind, name, async ({ reader }) => {
        const pages = reader.export(afterId, signal);
        return [await pages.next(), pages] as const;
      });
      if (first.done) return;
      yield first.value;
      yield* pages;
    } finally {
      signal.removeEventListener("abort", release);
      release();
    }
  }

  #get(kind: Kind, name: string): Promise<Register> {
    let opened = this.#open.get(keyOf(kind, name));
    if (!opened) {
      const opening = this.#load(kind, name || "default");
      opening.catch(() => this.#forget(kind, name, opening));
      this.#open.set(keyOf(kind, name), opening);
      opened = opening;
    }
    return opened;
  }

  async #load(kind: Kind, name: string): Promise<Register> {
    const row = checkRegisterName(name) ? undefined : (await this.#read({ kind, name }))[0];
    if (!row) throw noSuchRegister(kind, name);
    return new Register(row, this.#engine, this.#countsOf(row));
  }

  #countsOf({ kind, name }: RegisterRow): Counts & Pick<RegisterStats, "name" | "kind"> {
    const counts = this.#counts.get(keyOf(kind, name)) ?? {
      name,
      kind,
      singleCalls: 0,
      batchCalls: 0,
      valuesRegistered: 0,
      valuesCreated: 0,
    };
    this.#counts.set(keyOf(kind, name), counts);
    return counts;
  }

  #forget(kind: Kind, name: string, opened: Promise<Register>): void {
    if (this.#open.get(keyOf(kind, name)) === opened) this.#open.delete(keyOf(kind, name));
  }

  #read(only?: RegisterKey, signal?: AbortSignal): Promise<RegisterRow[]> {
    const { database } = this.#engine;
    return database.use((connection) => readRegisters(database, connection, only), signal);
  }

  /** Forgets each register, and so its cache, that is another ID space now. A database that is down changes nothing. */
  async #recheck(): Promise<void> {
    this.#epoch = this.#engine.database.epoch;
    const open = [...this.#open];
    if (open.length === 0) return;
    const rows = await this.#read(undefined, AbortSignal.timeout(RECHECK_TIMEOUT_MS)).catch(() => undefined);
    // Then it is tried again after the next query that succeeds.
    if (!rows) this.#engine.database.doubt();
    for (const [key, opened] of rows ? open : []) {
      const identity = (await opened.catch(() => undefined))?.identity;
      if (!rows?.some((row) => row.identity === identity) && this.#open.get(key) === opened)
        this.#open.delete(key);
    }
  }
}

function keyOf(kind: Kind, name: string): string {
  return `${kind}/${name || "default"}`;
}
