import { setTimeout } from "node:timers/promises";
import type { Stats } from "@idem/api";
import { type RetryPolicy, withRetries } from "@idem/core";
import { Kysely, PostgresDialect } from "kysely";
import pg from "pg";
import type { Log } from "../../log/log.js";
import type { DatabaseSettings } from "../../settings/settings.js";
import { ConnectionFailure, isTransient, PoolExhausted, sqlState } from "../errors/classify.js";
import { createPool } from "../pool/create-pool.js";
import { readTarget } from "../pool/target.js";
import { Connection, type QueryObserver } from "./connection.js";
import type { HostFunctions } from "./host-functions.js";
import { Restarts } from "./restarts.js";
import type { Tables } from "./tables.js";

/** Short, because a caller is waiting. A longer outage is the caller's to sit out. */
const retryPolicy: RetryPolicy = { retries: 4, delayMs: 50, maxDelayMs: 1000 };
/** A query that succeeded this lately, with no failure since, shows that the database is up. */
const FRESH_MS = 500;
const PROBE_TIMEOUT_MS = 2000;

type Work<Result> = (connection: Connection) => Promise<Result>;

/** The pool of connections to PostgreSQL, and Idem's schema there. */
export class Database {
  readonly schema: string;
  /** Builds queries in Idem's schema, for {@link Connection.run}. */
  readonly kysely: Kysely<Tables>;
  /** Where the database is, with no password. */
  readonly address: string;
  /** The database's name. */
  readonly name: string;
  /** For work that may take any time, such as a migration. */
  readonly patient = {
    use: <Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> => this.#use(work, signal, 0),
  };
  /** Goes up when the database is heard from after it may have crashed or been replaced. */
  epoch = 0;
  /** Whether the database was a standby, or set to be read-only, when it was last asked. */
  readOnly = false;
  /** Unknown until a primary was asked. */
  functions: HostFunctions | undefined;
  readonly restarts = new Restarts();

  readonly #pool: pg.Pool;
  readonly #settings: DatabaseSettings;
  readonly #observe: QueryObserver;
  readonly #counts = { closed: 0, queries: 0, errors: 0, retries: 0 };
  #upUntil = 0;
  #doubted = false;
  #probe: Promise<boolean> | undefined;

  constructor(url: string, settings: DatabaseSettings, log: Log, observe?: QueryObserver) {
    // The `PG*` variables are meant for some other database than the embedded one.
    const target = readTarget(url, settings.databaseUrl ? process.env : {}, (message) => log.warn(message));
    this.schema = settings.schema;
    this.address = target.address;
    this.name = target.database;
    this.#settings = settings;
    this.#pool = createPool(target, {
      max: settings.poolSize,
      connectionTimeoutMillis: settings.poolAcquireTimeout,
      idleTimeoutMillis: settings.poolIdleTimeout,
      maxLifetimeSeconds: settings.poolLifetime / 1000,
    });
    // A connection that breaks between queries reports it as an event, which would end the process if unheard.
    this.#pool.on("error", () => {
      this.#upUntil = 0;
    });
    const open = new Set<pg.PoolClient>();
    this.#pool.on("remove", () => this.#counts.closed++);
    this.#pool.on("connect", (client) => {
      log.info({ database: this.address }, "connected to the database");
      // With no connection open, a crash would have gone unseen.
      if (open.size === 0) this.doubt();
      open.add(client.once("end", () => open.delete(client)));
      client.on("error", (error) => {
        this.doubt();
        // The pool's end does not wait for its sockets, so the embedded database may be the first to close them.
        if (!this.#pool.ending) log.warn({ cause: error.message }, "lost a database connection");
      });
    });
    this.#observe = (operation) => {
      const start = performance.now();
      const end = observe?.(operation);
      return (error) => {
        this.#counts.queries++;
        if (error) this.#counts.errors++;
        if (/^(connection|08|57P)/.test(error ?? "")) this.doubt();
        if (!error && this.#doubted) {
          this.epoch++;
          this.#doubted = false;
        }
        this.#upUntil = error ? 0 : performance.now() + FRESH_MS;
        log.debug({ operation, ms: Math.round(performance.now() - start), error }, "query");
        end?.(error);
      };
    };
    this.kysely = new Kysely<Tables>({ dialect: new PostgresDialect({ pool: this.#pool }) }).withSchema(
      this.schema,
    );
  }

  get stats(): Stats["pool"] {
    const { totalCount: size, idleCount: idle, waitingCount: waiting } = this.#pool;
    return { size, maxSize: this.#settings.poolSize, active: size - idle, idle, waiting, ...this.#counts };
  }

  /** Whether every connection is in use, with no sign that the database is gone. */
  get isBusy(): boolean {
    return this.#pool.totalCount - this.#pool.idleCount >= this.#settings.poolSize && !this.#doubted;
  }

  /** The quoted name of a table or sequence in Idem's schema. */
  qualify(name: string): string {
    return `${pg.escapeIdentifier(this.schema)}.${pg.escapeIdentifier(name)}`;
  }

  /** Runs `work` on one connection, and again after a transient error. So `work` must be safe to repeat. */
  use<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
    return this.#use(work, signal, this.#settings.queryTimeout);
  }

  /**
   * A transaction that may take any time, and is not repeated: its input can be read only once, or a second run
   * after a commit whose answer was lost would do harm.
   */
  async transactOnce<Result>(work: Work<Result>, signal: AbortSignal): Promise<Result> {
    const connection = await this.acquire(signal, 0);
    const run = async (): Promise<Result> => {
      await connection.allowLongWork();
      return work(connection);
    };
    return connection.transaction(run).finally(() => connection.release());
  }

  /** Borrows a connection until it is released, or `signal` aborts. */
  async acquire(signal?: AbortSignal, timeoutMs = this.#settings.queryTimeout): Promise<Connection> {
    const client = await this.#pool.connect().catch((error: Error) => {
      this.#counts.errors++;
      if (sqlState(error) !== "" || error instanceof ConnectionFailure) throw error;
      // What is left is the pool's own, and has no code: it has ended, a connection took too long and is the cause,
      // or the wait for a free one ran out.
      throw this.#pool.ending || error.cause
        ? new ConnectionFailure(error)
        : new PoolExhausted(error.message);
    });
    if (!signal?.aborted) return new Connection(client, signal, timeoutMs, this.#observe);
    client.release();
    throw signal.reason;
  }

  /** Has the next query that succeeds start a new epoch. */
  doubt(): void {
    this.#doubted = true;
  }

  /** Under load the queries themselves tell, so that a health check waits behind none of them. */
  async isUp(): Promise<boolean> {
    if (performance.now() < this.#upUntil) return true;
    const ask = async (): Promise<boolean> => {
      const connection = await this.acquire(undefined, PROBE_TIMEOUT_MS);
      this.readOnly = await connection.isReadOnly().finally(() => connection.release());
      return true;
    };
    this.#probe ??= ask()
      .catch(() => false)
      .finally(() => {
        this.#probe = undefined;
      });
    return Promise.race([this.#probe, setTimeout(PROBE_TIMEOUT_MS, false, { ref: false })]);
  }

  /** A connection that does not answer is not waited for. */
  async close(): Promise<void> {
    await Promise.race([this.#pool.end(), setTimeout(PROBE_TIMEOUT_MS, undefined, { ref: false })]);
  }

  #use<Result>(work: Work<Result>, signal: AbortSignal | undefined, timeoutMs: number): Promise<Result> {
    let attempts = 0;
    const attempt = async (): Promise<Result> => {
      if (attempts++ > 0) this.#counts.retries++;
      const connection = await this.acquire(signal, timeoutMs);
      try {
        return await work(connection);
      } finally {
        connection.release();
      }
    };
    return withRetries(retryPolicy, isTransient, attempt, signal);
  }
}
