import type pg from "pg";

/** A plan that suits a small table is a disaster for a large one, and PostgreSQL keeps it until the next ANALYZE. */
const PLAN_LIFE_MS = 1000;
/** Statements name their register's generation, so old ones pile up until the connection is closed. */
const MOST_STATEMENTS = 200;

type Run = (text: string) => Promise<unknown[]>;

/** The prepared statements of one connection. Planning a guarded statement takes longer than running it for a few rows. */
export class Plans {
  static readonly #byClient = new WeakMap<pg.PoolClient, Plans>();
  readonly #processId: number;
  readonly #names = new Map<string, string>();
  #isDirect: boolean | undefined;
  #since = performance.now();

  private constructor(processId: number) {
    this.#processId = processId;
  }

  static of(client: pg.PoolClient): Plans {
    const plans = Plans.#byClient.get(client) ?? new Plans(processIdOf(client));
    Plans.#byClient.set(client, plans);
    return plans;
  }

  /** The name to run a statement under. Behind a pooler there is none, as the next query may reach another backend. */
  async nameOf(text: string, run: Run): Promise<string | undefined> {
    this.#isDirect ??= (await run(`select where pg_backend_pid() = ${this.#processId}`)).length > 0;
    if (!this.#isDirect) return undefined;
    if (performance.now() - this.#since > PLAN_LIFE_MS) {
      await run("discard plans");
      this.#since = performance.now();
    }
    if (!this.#names.has(text) && this.#names.size < MOST_STATEMENTS)
      this.#names.set(text, `idem_${this.#names.size}`);
    return this.#names.get(text);
  }
}

/** What the other end gave as its process at login. A pooler makes one up. */
export function processIdOf(client: pg.PoolClient): number {
  return (client as pg.PoolClient & { processID: number }).processID;
}
