import { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import pg from "pg";
import { ConnectionFailure, sqlState } from "../errors/classify.js";
import { connect } from "./connect.js";
import type { Target } from "./target.js";

interface Options extends pg.PoolConfig {
  readonly target: Target;
}

/** The key for cancelling a query, which `pg` keeps on a client and leaves out of its types. */
type Client = pg.Client & { processID: number; secretKey: number };

/** A pool in which each new connection looks for its host afresh, so that a failover is followed. */
export function createPool(target: Target, config: pg.PoolConfig): pg.Pool {
  const options: Options = { ...config, target, Client: PooledClient as unknown as Options["Client"] };
  return new pg.Pool(options);
}

/**
 * The pool makes a client first and connects it afterwards, but a `pg.Client` can try only one host, once. So the
 * pool gets this, which passes everything on to whichever client got through.
 */
class PooledClient extends EventEmitter {
  readonly #options: Options;
  #client: Client | undefined;
  /** The pool looks for this name when a client comes back, and closes one that is not fit for use. */
  _queryable = true;

  constructor(options: Options) {
    super();
    this.#options = options;
  }

  /** Fails with PostgreSQL's own error, or else a `ConnectionFailure`. */
  connect(done: (error?: unknown) => void): void {
    const { target, connectionTimeoutMillis = 0 } = this.#options;
    connect(target, connectionTimeoutMillis).then(
      (client) => {
        this.#client = client as Client;
        // A request to cancel must reach this very server, even if its name stands for others too.
        client.host = (client.connection.stream as Socket).remoteAddress ?? client.host;
        for (const event of ["error", "end", "notice", "notification"] as const)
          (client as EventEmitter).on(event, (value: unknown) => this.emit(event, value));
        // An end that nobody asked for is reported as an error too.
        client.prependListener("error", () => {
          this._queryable = false;
        });
        done();
      },
      (error) =>
        done(sqlState(error) || error instanceof ConnectionFailure ? error : new ConnectionFailure(error)),
    );
  }

  query(...parameters: Parameters<Client["query"]>): unknown {
    return this.#client?.query(...parameters);
  }

  /** The pool also calls this when connecting takes long. That needs no stopping, as it has its own timeout. */
  end(done: () => void = () => {}): void {
    if (this.#client) this.#client.end(done);
    else done();
  }

  // What it takes to cancel a query.

  get host(): string | undefined {
    return this.#client?.host;
  }

  get port(): number | undefined {
    return this.#client?.port;
  }

  get processID(): number | undefined {
    return this.#client?.processID;
  }

  get secretKey(): number | undefined {
    return this.#client?.secretKey;
  }

  /** The pool asks this when connecting takes long. */
  isConnected(): boolean {
    return this.#client !== undefined;
  }
}
