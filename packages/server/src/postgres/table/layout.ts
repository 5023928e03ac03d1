// How a register is kept in PostgreSQL. `layoutOf` chooses, and nothing outside `layouts/` knows which it was.

import type { ConnectError } from "@connectrpc/connect";
import { Code } from "@connectrpc/connect";
import type { RegisterKey } from "@idem/api";
import { refusal, titleOf } from "@idem/api";
import type { Batch } from "@idem/core";
import type { CheckStep, Counts, Erasure, Page, PageSize, Turn } from "@idem/service";
import type { Indexes } from "../../blocks/indexes.js";
import type { Log } from "../../log/log.js";
import type { ServerSettings } from "../../settings/settings.js";
import type { Connection } from "../database/connection.js";
import type { Counter, Examined, Shape } from "./examined.js";
import type { Guarded, RegisterTable } from "./register-table.js";
import type { Hasher } from "./sha256.js";

/** One register's table. Each method that takes a connection needs a transaction that has locked the register. */
export interface Layout extends Shape {
  /** What users join against, likewise. */
  readonly joinTable: string;
  /** What to tell an operator if that index is missing. */
  readonly keyRemedy: string;
  /** Why the register cannot be moved to another layout, if it cannot. */
  readonly whyFixed?: string;

  /** The way to the values, for as long as the guards of `table` hold. */
  open(table: RegisterTable, shared: Shared, counts: Counts): Store;
  /** It needs no transaction. Nor does `measure`, which may estimate the rows unless it is to be `exact`. */
  findCounter(connection: Connection): Promise<Counter>;
  measure(connection: Connection, exact: boolean): Promise<{ rows: number; bytes: number }>;
  /** Why a register whose table has its key can take no new values, and what to do about that. */
  obstacleOf(examined: Examined, distance: bigint): ConnectError | undefined;

  /** The ID that a skip ahead counts from. `known` is the highest that anything outside the database knows. */
  skipFrom?(examined: Examined, known: bigint, distance: bigint): bigint;
  /** Has new IDs go on above `id`, which is also the register's floor. It is absent if the counter is not Idem's. */
  setLastId?(connection: Connection, id: bigint): Promise<void>;
  /** Builds again what the table lacks. */
  mend(connection: Connection): Promise<void>;
  /** Waits for all calls on the register, and keeps out new ones. The table may be missing. */
  lock(connection: Connection): Promise<void>;
  /** Whether it has given out no ID above its floor, and has no value. If so, none can be added meanwhile. */
  isUnused(connection: Connection, floor: bigint): Promise<boolean>;
  rename(connection: Connection, name: string): Promise<void>;
  /** What was dropped by hand is not missed. */
  drop(connection: Connection): Promise<void>;
}

/** A layout whose tables Idem makes itself. */
export interface OwnLayout extends Layout {
  /** Creates the table, with no indexes yet. */
  create(connection: Connection): Promise<void>;
  /** Adds entries to that table, which come in order of ID. */
  fill(
    connection: Connection,
    batches: AsyncIterable<Batch> | Iterable<Batch>,
    shared: Shared,
    signal: AbortSignal,
  ): Promise<void>;
  /** Builds the rest of the register, which is faster now than entry by entry. Gives false if a value is there twice. */
  complete(connection: Connection): Promise<boolean>;
  setLastId(connection: Connection, id: bigint): Promise<void>;
}

/** The values of an open register. All values are canonical. Any method may throw `RegisterChanged`. */
export interface Store extends Reader {
  /** Whether it answers known values from memory, so that a cache would add nothing. */
  readonly knowsAll: boolean;
  /** Whether it may be asked for any text, canonical or not. */
  readonly findsAnyText: boolean;
  /** Gives each value that is stored its ID. */
  find(values: Batch, signal: AbortSignal): Promise<void>;
  /** Gives each value its ID, created if need be, or `COLLISION` or `TOO_LARGE`. */
  insert(values: Batch, signal: AbortSignal, turn: Turn): Promise<void>;
  /** Stores entries with the IDs that they come with, all or none, and gives the number of new ones. */
  copy(batches: AsyncIterable<Batch>, signal: AbortSignal): Promise<number>;
  /**
   * In a transaction that has locked the register, takes out the values of these ascending IDs, and keeps writers away until
   * it ends. Gives those that it found, each with its hash.
   */
  erase(connection: Connection, ids: BigInt64Array, signal: AbortSignal): Promise<Erasure[]>;
  /** Reads all that is stored, from one snapshot, and changes nothing. */
  check(signal: AbortSignal): AsyncIterable<CheckStep>;
  /** Does ahead of time what calls would else wait for. It is called now and then. */
  prepare?(): void;
}

/** The way from IDs to values. Give each page to `awaitDurable` before its entries leave. */
export interface Reader {
  /**
   * Throws unless what `readIds` or `readContaining` gave is true. `isAll` says that nothing which was asked for can be
   * missing. It may need a connection, so the caller must hold none.
   */
  vouch?(entries: Batch, isAll: boolean, signal: AbortSignal): Promise<void>;
  /** The entries of those IDs that are stored. */
  readIds(connection: Connection, ids: Batch, bytes: number): Promise<Page & Guarded>;
  readAfter(connection: Connection, afterId: bigint, size: PageSize): Promise<Page & Guarded>;
  /** The documents after an ID that contain `pattern`. */
  readContaining(
    connection: Connection,
    pattern: string,
    afterId: bigint,
    size: PageSize,
  ): Promise<Page & Guarded>;
}

/** The one obstacle that a layout of Idem's own can have. */
export function missingSequence({ register, isCounterMissing }: Examined): ConnectError | undefined {
  if (!isCounterMissing) return undefined;
  return refusal(
    Code.FailedPrecondition,
    `the sequence of ${titleOf(register)} is missing; run \`idem recover\``,
  );
}

/** For {@link OwnLayout.fill}. */
export function valueTwice(register: RegisterKey): ConnectError {
  return refusal(Code.InvalidArgument, `the backup has a value twice in ${titleOf(register)}`);
}

/** What the stores of one server share. */
export interface Shared {
  readonly hash: Hasher;
  readonly indexes: Indexes;
  readonly settings: ServerSettings;
  readonly log: Log;
}

/** A register as the database has it now, with its whole layout. */
export interface Found extends Examined {
  readonly layout: Layout;
}
