import { type RegisterKey, titleOf } from "@idem/api";
import { Lease, SERVER_LEASE_MS } from "@idem/core";
import type { Counts } from "@idem/service";
import { context, ROOT_CONTEXT } from "@opentelemetry/api";
import { isTransient, PoolExhausted, QueryTimeout } from "../../postgres/errors/classify.js";
import { explainDatabaseError } from "../../postgres/errors/explain.js";
import { review } from "../../postgres/recovery/review.js";
import { RegisterTable } from "../../postgres/table/register-table.js";
import { CachedRegister } from "./cached-register.js";
import type { Engine } from "./engine.js";

export interface Opened {
  readonly register: CachedRegister;
  /** What to tell a caller who has a new value, if the register can take none. */
  readonly obstacle?: unknown;
}

/** The register of one name. It is opened anew, with an empty cache, whenever the database shows a change. */
export class WatchedRegister {
  readonly #key: RegisterKey;
  readonly #engine: Engine;
  readonly #counts: Counts;
  // A renewal serves all calls, so it is no part of the trace of the one that happened to start it.
  readonly #lease = new Lease(SERVER_LEASE_MS, (signal) =>
    context.with(ROOT_CONTEXT, () => this.#verify(signal)),
  );
  #opened: Promise<Opened> | undefined;
  #last: Opened | undefined;
  #epoch = 0;

  constructor(key: RegisterKey, engine: Engine, counts: Counts) {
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

  /** Only a database that is out of reach leaves the cache trusted without a word from it. */
  async #verify(signal: AbortSignal): Promise<void> {
    const opened = await this.#opened;
    if (!opened) return;
    const doubtIfBusy = (): void => {
      if (this.#engine.database.isBusy) this.doubt(opened);
    };
    signal.addEventListener("abort", doubtIfBusy);
    try {
      await opened.register.table.verify(signal);
    } catch (error) {
      if (signal.aborted || isTransient(error) || error instanceof QueryTimeout) throw error;
      if (error instanceof PoolExhausted && !this.#engine.database.isBusy) throw error;
      this.doubt(opened);
    } finally {
      signal.removeEventListener("abort", doubtIfBusy);
    }
  }

  async #open(): Promise<Opened> {
    const { database, witnesses, settings, log } = this.#engine;
    const since = performance.now();
    const before = this.#last;
    this.#last = undefined;
    try {
      const reviewed = await review(database, this.#key, witnesses, BigInt(settings.skipAhead));
      const { skipped, obstacle } = reviewed;
      if (skipped && !reviewed.register.adopted) {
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
        : new CachedRegister(new RegisterTable(database, reviewed), this.#engine, this.#counts);
      this.#last = { register, obstacle };
      this.#lease.extend(since);
      return this.#last;
    } catch (error) {
      this.#opened = undefined;
      throw error;
    }
  }
}
