import { type RegisterKey, titleOf } from "@idem/api";
import { Lease, SERVER_LEASE_MS } from "@idem/core";
import type { Counts } from "@idem/service";
import { context, ROOT_CONTEXT } from "@opentelemetry/api";
import {
  ConnectionFailure,
  HandshakeFailure,
  PoolExhausted,
  QueryTimeout,
  sqlState,
} from "../../postgres/errors/classify.js";
import { explainDatabaseError } from "../../postgres/errors/explain.js";
import { review } from "../../postgres/recovery/review.js";
import { CachedRegister } from "./cached-register.js";
import type { Engine } from "./engine.js";

export interface Opened {
  readonly register: CachedRegister;
  /** What to tell a caller who has a new value, if the register can take none. */
  readonly obstacle?: unknown;
}

export interface Reloads {
  reload(context: string): Promise<void>;
}

/** The register of one name. It is opened anew, with an empty cache, whenever the database shows a change. */
export class WatchedRegister {
  readonly #key: RegisterKey;
  readonly #engine: Engine;
  readonly #counts: Counts;
  readonly #contexts: Reloads;
  // A renewal serves all calls, so it is no part of the trace of the one that happened to start it.
  readonly #lease = new Lease(SERVER_LEASE_MS, {
    ask: (signal) => context.with(ROOT_CONTEXT, () => this.#verify(signal)),
    ping: () => context.with(ROOT_CONTEXT, () => this.#isDatabaseThere()),
  });
  #opened: Promise<Opened> | undefined;
  #last: Opened | undefined;
  #epoch = 0;

  constructor(key: RegisterKey, engine: Engine, counts: Counts, contexts: Reloads) {
    this.#contexts = contexts;
    this.#key = key;
    this.#engine = engine;
    this.#counts = counts;
  }

  /** The register as it was a moment ago; or, while the database is out of reach, as it was last seen. */
  async current(): Promise<Opened> {
    const { epoch } = this.#engine.database;
    if (epoch !== this.#epoch) this.#lease.revoke();
    this.#epoch = epoch;
    if (this.#opened && !this.#lease.holds()) await this.#lease.renew();
    this.#opened ??= this.#open();
    return this.#opened;
  }

  /** Has the next call review the register, unless that was done since `opened` was given. */
  doubt(opened: Opened): void {
    if (opened === this.#last) this.#opened = undefined;
  }

  /** Gives false only if the database is out of reach. */
  async #verify(signal: AbortSignal): Promise<boolean> {
    const { database } = this.#engine;
    const opened = await this.#opened?.catch(() => undefined);
    if (!opened) return true;
    for (;;) {
      const hadIdleConnection = database.stats.idle > 0;
      try {
        await opened.register.table.verify(signal);
        return true;
      } catch (error) {
        signal.throwIfAborted();
        if (error instanceof QueryTimeout || error instanceof PoolExhausted) {
          if (await this.#isDatabaseThere()) throw error;
          return false;
        }
        if (!isDisconnected(error)) {
          this.doubt(opened);
          return true;
        }
        // A connection may have broken while it was idle, so only the failure of a new one counts.
        if (!hadIdleConnection) return false;
      }
    }
  }

  /** A database that keeps us waiting for a lock or a connection is not out of reach. */
  async #isDatabaseThere(): Promise<boolean> {
    const { database } = this.#engine;
    return database.isBusy || database.isUp();
  }

  async #open(): Promise<Opened> {
    const { database, witnesses, settings, log } = this.#engine;
    const since = this.#lease.now();
    const before = this.#last;
    this.#last = undefined;
    try {
      const reviewed = await review(database, this.#key, witnesses, BigInt(settings.skipAhead));
      const { skipped, obstacle } = reviewed;
      // What this server has of them may be from before they were pinned.
      for (const name of reviewed.register.contexts ?? []) await this.#contexts.reload(name);
      if (skipped && reviewed.layout.setLastId) {
        log.warn(
          { ...this.#key, ...skipped },
          `${titleOf(this.#key)} may have gone back in time, and skipped ahead`,
        );
        this.#counts.skips++;
      }
      if (obstacle && !before?.obstacle)
        log.error(this.#key, (explainDatabaseError(obstacle) ?? (obstacle as Error)).message);
      const register = before?.register.table.isStill(reviewed)
        ? before.register
        : new CachedRegister(reviewed, this.#engine, this.#counts);
      this.#last = { register, obstacle };
      this.#lease.extend(since);
      return this.#last;
    } catch (error) {
      this.#opened = undefined;
      throw error;
    }
  }
}

/** No connection could be had or kept (08), or the database is starting or stopping (57P). */
function isDisconnected(error: unknown): boolean {
  if (error instanceof HandshakeFailure) return false;
  return error instanceof ConnectionFailure || /^(08|57P0[1235])/.test(sqlState(error));
}
