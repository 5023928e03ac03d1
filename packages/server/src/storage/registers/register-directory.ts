import { setTimeout } from "node:timers/promises";
import { Code, ConnectError } from "@connectrpc/connect";
import type { RegisterKey, RegisterStats } from "@idem/api";
import { titleOf } from "@idem/api";
import type { Counts } from "@idem/service";
import { noCounts } from "@idem/service";
import { type RegisterRow, readRegisters } from "../../postgres/catalog/catalog.js";
import { RegisterChanged } from "../../postgres/errors/classify.js";
import { measureTable } from "../../postgres/lifecycle/measure-table.js";
import type { CachedRegister } from "./cached-register.js";
import type { Engine } from "./engine.js";
import { awaitsRestore } from "./restore-wait.js";
import { type Opened, type Reloads, WatchedRegister } from "./watched-register.js";

/** How often each register is looked at when no call does it. */
const PATROL_MS = 1000;
const MOST_ATTEMPTS = 4;

interface Known {
  readonly key: RegisterKey;
  readonly counts: Counts;
  readonly watched: WatchedRegister;
  lastUsed: number;
  /** As the catalog had it when it was last listed. */
  hashKey: string | null;
}

/** All registers. Each is opened on first use, so one that another server created is there at once. */
export class RegisterDirectory {
  readonly #engine: Engine;
  readonly #known = new Map<string, Known>();
  readonly #contexts: Reloads;
  #snapshots = 0;

  constructor(engine: Engine, contexts: Reloads) {
    this.#contexts = contexts;
    this.#engine = engine;
  }

  /**
   * Looks at every register now and then, until `stopped` aborts. A server that has seen IDs may be the only one that
   * can tell that they are lost, and must say so even if nobody calls it.
   */
  async patrol(stopped: AbortSignal): Promise<void> {
    const report = (err: unknown): void => this.#engine.log.debug({ err }, "could not look at a register");
    const {
      database: { restarts },
      indexes,
    } = this.#engine;
    while (!stopped.aborted) {
      const { seen } = restarts;
      await indexes
        .keepOnly(async () => (await this.#knowAll()).map(({ hash_key }) => hash_key))
        .catch(report);
      restarts.registers = this.#known.size;
      // What was used last is what a snapshot loses first. After a restart, the round begins again with that.
      for (const { key } of [...this.#known.values()].sort((a, b) => b.lastUsed - a.lastUsed))
        if (!stopped.aborted && restarts.seen === seen)
          await this.open(key).then(({ register }) => register.store.prepare?.(), report);
      if (restarts.seen === seen) await setTimeout(PATROL_MS, undefined, { ref: false });
    }
  }

  list(): Promise<RegisterRow[]> {
    const { database } = this.#engine;
    return database.use((connection) => readRegisters(database, connection));
  }

  /** Without the database, it has the counters of the registers that this server has seen. */
  async stats(fromDatabase: boolean, exact: boolean, signal?: AbortSignal): Promise<RegisterStats[]> {
    const inMemory = ({ key, counts, hashKey }: Known): RegisterStats => {
      const index = this.#engine.indexes.peek(hashKey);
      return { ...key, ...counts, indexBytes: index?.bytes ?? 0, indexBacklog: index?.backlog ?? 0 };
    };
    if (!fromDatabase) return [...this.#known.values()].map(inMemory);
    const stats: RegisterStats[] = [];
    for (const register of await this.#knowAll()) {
      const size = await measureTable(this.#engine.database, register, exact, signal);
      stats.push({ ...inMemory(this.#know(register)), ...size });
    }
    return stats;
  }

  /** A line for each index that is behind its log. */
  opening(): string[] {
    return [...this.#known.values()].flatMap(({ key, hashKey }) => {
      const index = this.#engine.indexes.peek(hashKey);
      if (!index?.backlog) return [];
      return [`the index of ${titleOf(key)} has ${index.total - index.backlog} of ${index.total} values`];
    });
  }

  countsOf(key: RegisterKey): Counts {
    return this.#know(key).counts;
  }

  async open(key: RegisterKey): Promise<Opened> {
    try {
      return await this.#know(key).watched.current();
    } catch (error) {
      // Callers could else fill the memory with names.
      if (error instanceof ConnectError && error.code === Code.NotFound) this.#known.delete(nameOf(key));
      throw error;
    }
  }

  /** The register as the database has it at this moment. */
  async review(key: RegisterKey): Promise<Opened> {
    const opened = await this.open(key);
    this.#know(key).watched.doubt(opened);
    return this.open(key);
  }

  /** Runs `work` on a register, and again after a review if the register turns out to have changed. */
  async use<Result>(key: RegisterKey, work: (register: CachedRegister) => Promise<Result>): Promise<Result> {
    const { restoreWait } = this.#engine;
    if (restoreWait && (await restoreWait.holds(key))) throw awaitsRestore(key);
    let opened = await this.open(key);
    this.#know(key).lastUsed = performance.now();
    for (let attempt = 1; ; attempt++) {
      if (opened.register.table.register.awaits_restore) throw awaitsRestore(key);
      try {
        return await work(opened.register);
      } catch (error) {
        if (!(error instanceof RegisterChanged) || attempt === MOST_ATTEMPTS) throw error;
      }
      const failed = opened;
      this.#know(key).watched.doubt(failed);
      opened = await this.open(key);
      if (opened.register === failed.register && opened.obstacle) throw opened.obstacle;
      await this.#engine.database.restarts.settled;
    }
  }

  /** A snapshot holds a connection for as long as its caller reads, so only half of the pool may go to them. */
  async *holdSnapshot<Item>(
    start: () => Promise<AsyncIterable<Item>> | AsyncIterable<Item>,
    signal: AbortSignal,
  ): AsyncGenerator<Item, void> {
    const limit = Math.ceil(this.#engine.settings.poolSize / 2);
    if (this.#snapshots >= limit) {
      throw new ConnectError(
        `${limit} backups or checks are running, which is half of --pool-size; try again later`,
        Code.Unavailable,
      );
    }
    signal.throwIfAborted();
    this.#snapshots++;
    let held = 1;
    const release = (): void => {
      this.#snapshots -= held;
      held = 0;
    };
    // A call's signal aborts however it ends, also if nobody is left to finish this generator.
    signal.addEventListener("abort", release);
    try {
      yield* await start();
    } finally {
      signal.removeEventListener("abort", release);
      release();
    }
  }

  async #knowAll(): Promise<RegisterRow[]> {
    const registers = await this.list();
    for (const register of registers) this.#know(register).hashKey = register.hash_key;
    return registers;
  }

  #know({ kind, name }: RegisterKey): Known {
    const key = { name, kind };
    let known = this.#known.get(nameOf(key));
    if (!known) {
      const counts = noCounts();
      known = {
        key,
        counts,
        lastUsed: 0,
        hashKey: null,
        watched: new WatchedRegister(key, this.#engine, counts, this.#contexts),
      };
      this.#known.set(nameOf(key), known);
    }
    return known;
  }
}

function nameOf({ kind, name }: RegisterKey): string {
  return `${kind}/${name}`;
}
