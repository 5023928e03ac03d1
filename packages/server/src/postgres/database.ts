import { type RetryPolicy, withRetries } from "@idem/core";
import { Kysely, PostgresDialect } from "kysely";
import pg from "pg";
import { parse, toClientConfig } from "pg-connection-string";
import type { Log } from "../log.js";
import { type DatabaseSettings, SetupError } from "../settings.js";
import { Connection } from "./connection.js";
import { ConnectionFailure, isTransient, PoolExhausted, sqlState } from "./errors.js";
import type { Tables } from "./tables.js";

/** Short, because a caller is waiting. A longer outage is the caller's to sit out. */
const retryPolicy: RetryPolicy = { retries: 4, delayMs: 50, maxDelayMs: 1000 };

/** The pool of connections to PostgreSQL, and Idem's schema there. */
export class Database {
  readonly schema: string;
  /** Builds queries in Idem's schema, for {@link Connection.run}. */
  readonly kysely: Kysely<Tables>;
  /** Where the database is, with no password. */
  readonly address: string;
  readonly #pool: pg.Pool;

  constructor(url: string, settings: DatabaseSettings, log: Log) {
    const config = parseUrl(url);
    this.schema = settings.schema;
    this.address = `${config.host || "localhost"}:${config.port || 5432}/${config.database ?? ""}`;
    this.#pool = new pg.Pool({
      application_name: "idem",
      keepAlive: true,
      ...config,
      max: settings.poolSize,
      connectionTimeoutMillis: settings.poolAcquireTimeout,
      idleTimeoutMillis: settings.poolIdleTimeout,
      maxLifetimeSeconds: settings.poolLifetime / 1000,
    });
    // A connection that breaks between queries reports it as an event, which would end the process if unheard.
    this.#pool.on("error", () => undefined);
    this.#pool.on("connect", (client) => {
      log.info({ database: this.address }, "connected to the database");
      client.on("error", (error) => log.warn({ cause: error.message }, "lost a database connection"));
    });
    this.kysely = new Kysely<Tables>({ dialect: new PostgresDialect({ pool: this.#pool }) }).withSchema(
      this.schema,
    );
  }

  /** The quoted name of a table or sequence in Idem's schema. */
  qualify(name: string): string {
    return `${pg.escapeIdentifier(this.schema)}.${pg.escapeIdentifier(name)}`;
  }

  /** Runs `work` on one connection, and again after a transient error. So `work` must be safe to repeat. */
  use<Result>(work: (connection: Connection) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const attempt = async (): Promise<Result> => {
      const connection = await this.acquire(signal);
      try {
        return await work(connection);
      } finally {
        connection.release();
      }
    };
    return withRetries(retryPolicy, isTransient, attempt, signal);
  }

  /** Borrows a connection until it is released, or `signal` aborts. */
  async acquire(signal?: AbortSignal): Promise<Connection> {
    const client = await this.#pool.connect().catch((error: Error) => {
      if (error.message === "timeout exceeded when trying to connect") throw new PoolExhausted(error.message);
      throw sqlState(error) === "" ? new ConnectionFailure(error) : error;
    });
    if (!signal?.aborted) return new Connection(client, signal);
    client.release();
    throw signal.reason;
  }

  close(): Promise<void> {
    return this.#pool.end();
  }
}

function parseUrl(url: string): pg.ClientConfig {
  // In a URL whose password holds an unescaped "/", "?" or "#", part of the password would pass for the address.
  const strayAt = /^[^/]*\/\/[^/?#]*(\/[^?]*@|[^#]*#.*@)/.test(url) || /^[^/]*\/\/[^/?@]*\?[^=]*@/.test(url);
  try {
    if (!strayAt) return toClientConfig(parse(url, { useLibpqCompat: true }));
  } catch (error) {
    const { path, message } = error as NodeJS.ErrnoException;
    if (path) throw new SetupError(`--database-url names a file that cannot be read: ${message}`);
  }
  throw new SetupError(
    "--database-url is not a valid URL; special characters in a password must be percent-encoded",
  );
}
