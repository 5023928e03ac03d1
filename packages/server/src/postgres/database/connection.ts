import { connect } from "node:net";
import { finished } from "node:stream/promises";
import type { Compilable } from "kysely";
import type pg from "pg";
import { from as copyFrom, to as copyTo } from "pg-copy-streams";
import {
  ConnectionFailure,
  isKeyTaken,
  isTransient,
  NotReplicated,
  QueryTimeout,
  sqlState,
} from "../errors/classify.js";
import { Plans, processIdOf } from "./plans.js";

const CANCEL_REQUEST_CODE = 80877102;
const CANCEL_TIMEOUT_MS = 1000;

/**
 * Columns that make a commit wait for the disk and for the synchronous standbys, whatever the database's
 * default, and make it warn if that wait is cut short. They last one transaction.
 */
export const DURABLE = `case when current_setting('synchronous_commit') in ('off', 'local')
  then set_config('synchronous_commit', 'on', true) end, set_config('client_min_messages', 'warning', true)`;

/** An SQL condition, which holds on a standby too. */
export const READ_ONLY = "current_setting('transaction_read_only')::boolean";

/** A commit that is not confirmed everywhere succeeds, with only a warning from one of these routines. */
const UNCONFIRMED: Record<string, string> = {
  SyncRepWaitForLSN:
    "the database's synchronous standby has not confirmed the commit; see synchronous_standby_names",
  FinishRemoteTransactionCommit: "a worker of Citus has not confirmed the commit",
};

/** Is told when a query starts, and gives the function to tell of its end. */
export type QueryObserver = (operation: string) => (errorType?: string) => void;

/** A connection on loan from the pool. When its signal aborts, its query is cancelled and it is closed. */
export class Connection {
  readonly #client: pg.PoolClient;
  readonly #signal: AbortSignal | undefined;
  readonly #timeoutMs: number;
  readonly #observe: QueryObserver;
  #state: "idle" | "querying" | "released" = "idle";
  /** False while the connection is broken or inside a transaction. */
  #reusable = true;
  #cancelled: Promise<void> | undefined;

  constructor(
    client: pg.PoolClient,
    signal: AbortSignal | undefined,
    timeoutMs: number,
    observe: QueryObserver,
  ) {
    this.#timeoutMs = timeoutMs;
    this.#observe = observe;
    this.#client = client;
    this.#signal = signal;
    signal?.addEventListener("abort", this.#abort);
  }

  /**
   * Runs SQL. Text without parameters may hold several statements, and the last one's rows are returned. A `frequent`
   * statement is prepared, so its text must not change from call to call.
   */
  async query<Row>(text: string, parameters?: readonly unknown[], frequent = false): Promise<Row[]> {
    const run = async (text: string, values?: unknown[], name?: string): Promise<Row[]> => {
      const result: pg.QueryResult | pg.QueryResult[] = await this.#client.query({ text, values, name });
      return [result].flat().at(-1)?.rows as Row[];
    };
    return this.#attempt(text, async () => {
      const name = frequent ? await Plans.of(this.#client).nameOf(text, run) : undefined;
      return run(text, parameters as unknown[], name);
    });
  }

  /** Runs a query that Kysely built. */
  run<Row>(query: Compilable<Row>): Promise<Row[]> {
    const { sql, parameters } = query.compile();
    return this.query(sql, parameters);
  }

  copy(statement: string, data: Buffer): Promise<void> {
    return this.#attempt(statement, () => finished(this.#client.query(copyFrom(statement)).end(data)));
  }

  /** The rows of a query as binary COPY data. In a result, bytes would come as hex. */
  copyOut(query: string): Promise<Buffer> {
    const statement = `copy (${query}) to stdout (format binary)`;
    return this.#attempt(statement, async () => {
      const chunks: Buffer[] = [];
      await finished(this.#client.query(copyTo(statement)).on("data", (chunk: Buffer) => chunks.push(chunk)));
      return Buffer.concat(chunks);
    });
  }

  async isReadOnly(): Promise<boolean> {
    return (await this.query(`select where ${READ_ONLY}`)).length > 0;
  }

  /** Lets this transaction's statements, and the pauses between them, take as long as a whole table needs. */
  async allowLongWork(): Promise<void> {
    // Should this server vanish, its locks must still not stop all others for good.
    await this.query(
      "set local statement_timeout = 0; set local idle_in_transaction_session_timeout = '10min'",
    );
  }

  /** For the rest of this transaction. */
  async limitLockWaits(ms: number): Promise<void> {
    await this.query(`set local lock_timeout = ${ms}`);
  }

  /** Takes the database's timeouts off this connection for good, unless a pooler would pass that on to others. */
  async liftTimeouts(): Promise<void> {
    await this.query(
      `select set_config('statement_timeout', '0', false), set_config('lock_timeout', '0', false)
      where pg_backend_pid() = $1`,
      [processIdOf(this.#client)],
    );
  }

  /** Commits if `work` succeeds, and rolls back if not. */
  async transaction<Result>(work: () => Promise<Result>): Promise<Result> {
    // Should this server vanish with the connection left open, its locks must not hold up the others for long.
    await this.begin(
      `isolation level read committed; set local idle_in_transaction_session_timeout = ${this.#timeoutMs}`,
    );
    try {
      const result = await work();
      await this.end("commit");
      return result;
    } catch (error) {
      // After a transient error the connection is closed instead, which rolls back too.
      if (!isTransient(error) && this.#state !== "released") await this.end("rollback");
      throw error;
    }
  }

  /** In a transaction, tries `work`. If a unique index refuses it, that is undone and the answer is false. */
  async unlessDuplicate(work: () => Promise<unknown>): Promise<boolean> {
    await this.query("savepoint attempt");
    try {
      await work();
      return true;
    } catch (error) {
      if (!isKeyTaken(error)) throw error;
      await this.query("rollback to attempt");
      return false;
    }
  }

  /** Keeps out others who lock the same name until this transaction ends, and makes its commit durable. */
  async lock(name: string): Promise<void> {
    await this.query(`select pg_advisory_xact_lock(hashtextextended($1, 0)), ${DURABLE}`, [name]);
  }

  async begin(mode: string): Promise<void> {
    this.#reusable = false;
    await this.query(`begin ${mode}`);
  }

  async end(how: "commit" | "rollback"): Promise<void> {
    await this.query(how);
    this.#reusable = true;
  }

  /** Gives the connection back, or closes it if it is not fit for another user. A second call does nothing. */
  release(): void {
    if (this.#state === "released") return;
    this.#state = "released";
    this.#signal?.removeEventListener("abort", this.#abort);
    // A pooler passes a request to cancel on only while the connection that it is for is open.
    if (this.#cancelled) void this.#cancelled.then(() => this.#client.release(true));
    else this.#client.release(!this.#reusable);
  }

  async #attempt<Result>(text: string, work: () => Promise<Result>): Promise<Result> {
    this.#signal?.throwIfAborted();
    if (this.#state === "released") throw new QueryTimeout();
    this.#state = "querying";
    const end = this.#observe(operationOf(text));
    const timer = this.#timeoutMs > 0 ? setTimeout(this.#abort, this.#timeoutMs) : undefined;
    let unconfirmed: string | undefined;
    const onNotice = ({ routine = "" }: { routine?: string }): void => {
      unconfirmed ??= UNCONFIRMED[routine];
    };
    this.#client.on("notice", onNotice);
    try {
      const result = await work();
      if (unconfirmed) throw new NotReplicated(unconfirmed);
      end();
      return result;
    } catch (error) {
      end(sqlState(error) || "connection");
      this.#signal?.throwIfAborted();
      if (error instanceof NotReplicated) throw error;
      if (this.#state !== "querying") throw new QueryTimeout();
      const failure = sqlState(error) === "" ? new ConnectionFailure(error) : error;
      if (isTransient(failure)) this.#reusable = false;
      throw failure;
    } finally {
      clearTimeout(timer);
      this.#client.off("notice", onNotice);
      if (this.#state === "querying") this.#state = "idle";
    }
  }

  readonly #abort = (): void => {
    if (this.#state === "querying") this.#cancelled = cancelQuery(this.#client);
    this.release();
  };
}

/** PostgreSQL goes on with a query whose connection has closed. Only a request on a new connection stops it. */
function cancelQuery(client: pg.PoolClient): Promise<void> {
  const { host, port, processID, secretKey } = client as pg.PoolClient &
    Record<"processID" | "secretKey", number>;
  const request = Buffer.alloc(16);
  for (const [i, word] of [16, CANCEL_REQUEST_CODE, processID, secretKey].entries())
    request.writeInt32BE(word, i * 4);
  const socket = host.startsWith("/") ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  const close = (): void => void socket.destroy();
  socket.unref().setTimeout(CANCEL_TIMEOUT_MS, close).on("error", close).resume().write(request);
  return new Promise((resolve) => socket.on("close", () => resolve()));
}

/** The statement's first word. Each of ours that starts with a `with` is an insert. */
function operationOf(text: string): string {
  return (/\w+/.exec(text)?.[0] ?? "").toUpperCase().replace("WITH", "INSERT");
}
