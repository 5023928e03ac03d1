import pg from "pg";
import { identityOf, isRegister, type RegisterRow } from "../catalog/catalog.js";
import { changedPart, originOf } from "../catalog/origin.js";
import { hasIndex } from "../catalog/relations.js";
import { type Connection, DURABLE, READ_ONLY } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { isMissingKey, isMissingTable, RegisterChanged } from "../errors/classify.js";
import { readCopyData } from "./binary.js";
import { asLiteral, asParameter, type Bind } from "./bind.js";
import type { Examined } from "./examined.js";
import type { Mark } from "./witness.js";

/** What every statement on a register gives, beside its own columns. */
export interface Guarded {
  /** Whether the statement's guard held. */
  readonly sound: boolean | null;
  /** Of a read: whether a synchronous standby may lack one of its rows. */
  readonly unsure?: boolean | null;
  /** Of a write: once it is committed, the standbys have every transaction below this one. */
  readonly horizon?: string;
}

/** One register's table, and the guards that keep each statement to the state that it was opened in. */
export class RegisterTable {
  readonly database: Database;
  readonly register: RegisterRow;
  readonly name: string;
  /** An SQL expression for the highest ID that is stored. */
  readonly maxId: string;
  /** An SQL condition for a read: the register has the same row in the catalog, and the same table. */
  readonly isSame: string;
  /** Columns for a statement that writes, which make its commit durable. Give its row to {@link committed}. */
  readonly durable: string;
  readonly lockedByWriters: string | undefined;
  /** The highest ID that was stored when the table was last verified. */
  highestId: bigint;
  readonly #opened: Examined;
  readonly #sameRow: string;
  #horizon = 0n;

  constructor(database: Database, opened: Examined) {
    const { register, layout, oid } = opened;
    const unlogged = register.storage === "unlogged";
    this.#opened = opened;
    this.database = database;
    this.register = register;
    this.name = layout.table;
    this.maxId = layout.maxId;
    this.lockedByWriters = layout.lockedByWriters;
    this.highestId = opened.maxId;
    this.#sameRow = `${database.qualify("registers")} r where ${isRegister(register)}
      and generation = '${register.generation}' and ${unlogged ? identityOf(database) : "identity"} = '${register.identity}'
      and ${pg.escapeLiteral(this.name)}::regclass::oid = ${oid}`;
    // Citus cannot plan a subquery that has no columns.
    this.isSame = `exists (select 1 from ${this.#sameRow})`;
    // A commit that wrote only to an unlogged table does not wait for the log, so a crash could take the
    // sequence back.
    this.durable = `${DURABLE}, ${HORIZON} as horizon${unlogged ? `, ${this.#touchLog}` : ""}`;
  }

  /** A column that writes to the log and changes nothing. Where the usual way is refused, a lock on a row does. */
  get #touchLog(): string {
    return (
      this.database.functions?.touchLog ??
      `(select 1 from ${this.database.qualify("registers")} where ${isRegister(this.register)} for key share)`
    );
  }

  /** Quoted, with its schema. */
  get sequence(): string | null {
    return this.#opened.sequence;
  }

  /** Whether the table had its key when it was opened. */
  get keyed(): boolean {
    return this.#opened.keyed;
  }

  /** Whether a later look at the register has found nothing that these guards would refuse. */
  isStill({ register, oid, origin, sequence, lastDrawn, keyed }: Examined): boolean {
    const opened = this.#opened;
    return (
      register.generation === opened.register.generation &&
      register.identity === opened.register.identity &&
      register.origin === opened.register.origin &&
      oid === opened.oid &&
      keyed === opened.keyed &&
      origin === opened.origin &&
      sequence === opened.sequence &&
      lastDrawn === opened.lastDrawn
    );
  }

  /** An SQL condition: there is also no sign that the table has gone back in time. */
  isIntact(bind: Bind = asLiteral): string {
    const { layout, origin, witness } = this.#opened;
    return `${this.isSame} and (select ${originOf(this.database, this.name)}) is not distinct from ${origin && `'${origin}'`}
      and ${witness.isBorneOut(layout, bind)}`;
  }

  /**
   * An SQL condition: {@link isSame}, with the register's row locked until the transaction ends. It holds of the row as
   * it is after any wait for the lock. Nothing is locked unless `when` holds.
   */
  locksRow(when = "true"): string {
    return `exists (select 1 from ${this.#sameRow} and ${when} for no key update)`;
  }

  /** An SQL condition: the table has its key. An `on conflict` that names the key sees to that itself. */
  get hasKey(): string {
    return hasIndex(this.name, this.#opened.layout.keyColumn, true);
  }

  /** An SQL condition for a write: the sequence is also past every known ID. */
  canInsert(bind: Bind = asLiteral): string {
    const { register, origin, sequence, lastDrawn, isCounterMissing, witness } = this.#opened;
    if (origin !== null && (!register.origin || changedPart(register.origin, origin))) return "false";
    if (isCounterMissing) return "false";
    if (sequence && !lastDrawn && BigInt(register.floor_id) > 0n) return "false";
    const { functions, restarts } = this.database;
    const isTrusted = functions?.startTime
      ? `(select ${functions.startTime}) = ${bind(restarts.trusted, "bigint")}`
      : "true";
    const isIntact = `${this.isIntact(bind)} and ${isTrusted}`;
    if (!lastDrawn) return isIntact;
    // The table is named before the sequence, since a drop locks them in that order.
    return `${isIntact}
      and greatest(${this.maxId}, ${register.floor_id}, ${bind(witness.highestId, "bigint")}) <= ${lastDrawn}`;
  }

  /**
   * An SQL condition on a row: a synchronous standby may lack it. PostgreSQL shows a commit whose wait for the
   * standbys was cut short like any other. A row has only the low 32 bits of its transaction's number.
   */
  isUnsure(bind: Bind = asLiteral): string {
    if (this.register.storage === "distributed") return "false";
    const horizon = bind(this.#horizon, "bigint");
    return `((select current_setting('synchronous_standby_names') <> '' and not pg_is_in_recovery())
      and (xmin::text::bigint - ${horizon}) & 4294967295
        < (select pg_snapshot_xmax(pg_current_snapshot())::text::bigint - ${horizon}))`;
  }

  /** Runs a query that gives one row. Throws {@link RegisterChanged} unless its column `sound` is true. */
  async select<Result>(
    connection: Connection,
    text: string,
    parameters?: readonly unknown[],
    frequent = false,
  ): Promise<Result & Guarded> {
    const [row] = await connection.query<Result & Guarded>(text, parameters, frequent).catch((error) => {
      throw isMissingTable(error) || isMissingKey(error) ? new RegisterChanged() : error;
    });
    if (!row?.sound) throw new RegisterChanged();
    return row;
  }

  /** {@link select} for a statement that runs all the time. `write` must give its guards the `bind`. */
  selectOften<Result>(
    connection: Connection,
    write: (bind: Bind) => string,
    given: readonly unknown[],
  ): Promise<Result & Guarded> {
    // Citus plans a statement over several shards anew each time.
    if (this.register.storage === "distributed") return this.select(connection, write(asLiteral), given);
    const parameters = [...given];
    const text = write(asParameter(parameters));
    return this.select(connection, text, parameters, true);
  }

  /** {@link select} for many bytes, which come as they are stored. The first column is `sound`. */
  async copyOut(connection: Connection, query: string): Promise<{ data: Buffer; rows: (Buffer | null)[][] }> {
    const data = await connection.copyOut(query).catch((error) => {
      throw isMissingTable(error) ? new RegisterChanged() : error;
    });
    const rows = readCopyData(data);
    if (!rows[0]?.[0]?.[0]) throw new RegisterChanged();
    return { data, rows };
  }

  /** Throws {@link RegisterChanged} unless the table is intact. It is tried once. */
  async verify(signal: AbortSignal): Promise<void> {
    const connection = await this.database.acquire(signal);
    const query = `select ${this.isIntact()} as sound, ${READ_ONLY} as "readOnly",
      ${this.maxId} as max,
      (select ${this.database.functions?.startTime ?? "null"}) as "startTime"`;
    type State = Record<"max" | "startTime", string | null> & { readOnly: boolean };
    const { max, startTime, readOnly } = await this.select<State>(connection, query).finally(() =>
      connection.release(),
    );
    this.database.readOnly = readOnly;
    if (startTime) this.database.restarts.see(BigInt(startTime));
    this.highestId = BigInt(max ?? 0);
    this.#opened.witness.seeId(this.highestId);
  }

  /** Waits until the rows of a read are durable. The standbys confirm the log in order, so one more commit tells. */
  async awaitDurable({ unsure }: Pick<Guarded, "unsure">, signal: AbortSignal): Promise<void> {
    if (!unsure) return;
    const barrier = `select ${this.isIntact()} as sound, ${this.durable}, ${this.#touchLog}`;
    this.committed(await this.database.use((connection) => this.select(connection, barrier), signal));
  }

  /** The highest ID that may have been given out. */
  async readLastId(connection: Connection): Promise<bigint> {
    const { register, lastDrawn, witness } = this.#opened;
    const { last } = await this.select<{ last: string }>(
      connection,
      `select ${this.isSame} as sound, greatest(${lastDrawn}, ${register.floor_id},
        ${this.maxId}, ${witness.highestId})::bigint as last`,
    );
    return BigInt(last);
  }

  /** Only for a commit that has written something, since no other waits for the standbys. */
  committed({ horizon = "0" }: Guarded): void {
    if (BigInt(horizon) > this.#horizon) this.#horizon = BigInt(horizon);
  }

  /** Notes entries whose IDs are about to be given out. `mark` gives so many of them, the highest first. */
  giveOut(mark: (count: number) => Mark[], areNew: boolean): void {
    const { witness } = this.#opened;
    witness.see(this.register, mark(witness.most), areNew);
  }
}

/** The oldest transaction that is running, or the one after this one if there is none older. */
const HORIZON = `(select oldest::text::bigint + (oldest = pg_current_xact_id())::int
  from pg_snapshot_xmin(pg_current_snapshot()) as oldest)`;
