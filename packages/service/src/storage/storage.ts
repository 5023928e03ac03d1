// All that the handlers need of a place to keep things: PostgreSQL for the server, and memory for the stand-in.
// What reaches it has been checked: names are valid, and values are canonical.

import type {
  Fault,
  ForeignTable,
  NewRegister,
  RegisterInfo,
  RegisterKey,
  RegisterStats,
  Selection,
  Stats,
} from "@idem/api";
import { type Batch, batchOf } from "@idem/core";
import type { Converter, Editor, NewRecord } from "@idem/prefixes";
import type { PageSize } from "./limits.js";

export interface Storage {
  readonly registers: Registers;
  readonly contexts: Contexts;
  readonly maintenance: Maintenance;
  /** With `exact`, every row is counted. */
  stats(exact: boolean, signal?: AbortSignal): Promise<Stats>;
}

export interface Registers {
  /** By kind, and then by name. */
  list(): Promise<RegisterInfo[]>;
  /** Runs `work` on a register, and again if the register changed meanwhile. Throws if there is none. */
  use<Result>(key: RegisterKey, work: (register: OpenRegister) => Promise<Result>): Promise<Result>;
  /** Runs `work` with nobody else at work on these names. Its changes are kept only if it succeeds. */
  edit<Result>(
    keys: RegisterKey[],
    work: (catalog: CatalogEditor) => Promise<Result>,
    signal: AbortSignal,
  ): Promise<Result>;
}

/** The highest ID that there is. */
export const LAST_ID = 2n ** 63n - 1n;
/** In place of an ID: the value's hash belongs to another value. */
export const COLLISION = -1n;
/** In place of an ID: the value does not fit the index of an adopted table. */
export const TOO_LARGE = -2n;
/** In place of an ID: the value was erased, and is to get none again. */
export const BLOCKED = -3n;

export type Counts = Omit<RegisterStats, "name" | "kind" | "rows" | "bytes" | "indexBytes" | "indexBacklog">;

export function noCounts(): Counts {
  return { singleCalls: 0, batchCalls: 0, valuesRegistered: 0, valuesCreated: 0, skips: 0 };
}

/** A request's place among those of its caller for one register, for a storage that numbers values in order. */
export interface Turn {
  /** Resolves once the requests before this one have passed. */
  wait(): Promise<void>;
  /** Lets the next request go on. A second call does nothing. */
  pass(): void;
}

export interface Erasure {
  readonly id: bigint;
  /** Of a value that is blocked: the first 128 bits of its SHA-256, in hex. Else it is empty. */
  readonly hash: string;
}

/** What was erased from a register, as of when it was opened. */
export interface Erasures {
  /** The next ones after the first `count`, in the order in which they were made. */
  after(count: number, limit: number, signal: AbortSignal): Promise<Erasure[]>;
  /** Those of these IDs that were erased. */
  among(ids: BigInt64Array, signal: AbortSignal): Promise<Set<bigint>>;
  /** The places of the values that are blocked. */
  findBlocked(values: Batch, signal: AbortSignal): Promise<number[]>;
}

/** One ID space. */
export interface OpenRegister {
  readonly erasures: Erasures;
  readonly info: RegisterInfo;
  /** Changes where IDs may have been lost, though the identity stays. */
  readonly generation: string;
  readonly counts: Counts;
  /** Whether `lookup` may be given text that is not canonical. */
  readonly findsAnyText: boolean;
  /** The highest ID that was stored a moment ago. It costs nothing to ask. */
  readonly highestId: bigint;
  /** Gives each value its ID, created and marked so if need be, or one of the three above. */
  register(values: Batch, signal: AbortSignal, turn: Turn): Promise<void>;
  /** The same, but an unknown value keeps 0. */
  lookup(values: Batch, signal: AbortSignal): Promise<void>;
  /** Each ID's value, which is empty if it has none. Throws if they do not fit a message. */
  resolve(ids: BigInt64Array, signal: AbortSignal): Promise<Batch>;
  /** The highest ID that is stored, once no lower one can still be committed. With `mustHold`, it throws if that cannot be told. */
  settledId(mustHold: boolean, signal: AbortSignal): Promise<bigint>;
  /** The next entries after an ID. */
  readAfter(afterId: bigint, size: PageSize, signal: AbortSignal): Promise<Page>;
  /** The documents after an ID that contain `pattern`. */
  query(pattern: string, afterId: bigint, size: PageSize, signal: AbortSignal): Promise<Page>;
}

export interface Entry {
  readonly id: bigint;
  readonly value: string;
}

export interface Values {
  readonly entries: Batch;
  readonly identity: string;
}

export interface Page {
  /** In order of ID. */
  readonly entries: Batch;
  /** Whether some may have been left out for want of room. */
  readonly more: boolean;
}

/** Changes the list of registers. Only `find`, `create` and `freeName` take a register that may not exist. */
export interface CatalogEditor {
  find(key: RegisterKey): Promise<RegisterInfo | undefined>;
  /** Gives false, and changes nothing, if the name is taken. Throws if a context of its rules is missing. */
  create(register: NewRegister): Promise<boolean>;
  /** Drops the register of this name if it has never given out an ID. Gives whether the name is free now. */
  freeName(key: RegisterKey): Promise<boolean>;
  /** Makes a table a register, after `freeName`. Gives false if the name is not free. */
  adopt(register: NewRegister, table: ForeignTable): Promise<boolean>;
  alter(key: RegisterKey, changes: Pick<NewRegister, "syntax" | "storage">): Promise<void>;
  /** The new name is free. */
  rename(key: RegisterKey, name: string): Promise<void>;
  drop(key: RegisterKey): Promise<void>;
}

export interface Contexts {
  /** The contexts merged. Later writes may show in the converter, or may not. */
  read(names: readonly string[]): Promise<Converter>;
  /** Runs `edit` with no other writer at work, perhaps more than once, and keeps what it changed, if `checkPinned` lets it. */
  write<Result>(name: string, edit: (editor: Editor) => Result, signal: AbortSignal): Promise<Result>;
  /** Deletes a stored context, or empties `default`. Throws if there is none. */
  drop(name: string, signal: AbortSignal): Promise<void>;
  /** The stored contexts, by name, with their sizes. */
  sizes(): Promise<Map<string, number>>;
  /** Emits `change` after a context that was read has changed. */
  readonly events: EventTarget;
}

/** Work on whole registers. */
export interface Maintenance {
  /** Stores entries with their IDs, all or none, and gives the number of new ones. */
  copy(
    key: RegisterKey,
    source: (target: CopyTarget) => AsyncIterable<Batch>,
    signal: AbortSignal,
  ): Promise<number>;
  /** Keeps all or nothing, and tells now and then how many values are moved. Gives the register as it is then. */
  changeLayout(
    key: RegisterKey,
    layout: RegisterInfo["layout"],
    onProgress: (values: number) => void,
    signal: AbortSignal,
  ): Promise<RegisterInfo>;
  /**
   * Erases all or none of those IDs that have values, if `check` does not throw, and gives their number. It resolves once
   * no cache has them. `ids` ascend, with none twice.
   */
  erase(
    key: RegisterKey,
    request: { ids: BigInt64Array; block: boolean; check: (info: RegisterInfo) => void },
    signal: AbortSignal,
  ): Promise<number>;
  /** From one snapshot. */
  backup(selection: Selection, signal: AbortSignal): AsyncIterable<Part>;
  /** Keeps all or nothing. `parts` throws unless the file is whole. */
  restore(parts: AsyncIterable<Part>, options: RestoreOptions, signal: AbortSignal): Promise<Restored>;
  /** It changes nothing. */
  check(key: RegisterKey, signal: AbortSignal): AsyncIterable<CheckStep>;
  /** Skips ahead under a new identity. The faults are what is left for a person to do. */
  recover(
    keys: RegisterKey[],
    floor: Floor,
    signal: AbortSignal,
  ): Promise<{ registers: RegisterInfo[]; faults: Fault[] }>;
}

/** The highest ID that the operator knows of, or 0, and the scopes under which later restores are to find it. */
export interface Floor {
  readonly aboveId: bigint;
  readonly scopes: readonly string[];
}

export interface RestoreOptions extends Floor {
  /** No ID was given out after the backup. */
  readonly exact: boolean;
}

export interface CopyTarget {
  readonly info: RegisterInfo;
  readonly erasures: Erasures;
  readTable(table: ForeignTable): AsyncIterable<Batch>;
}

/** A piece of a backup. The format comes first. Entries, and after them erasures, belong to the register before them. */
export type Part =
  | { readonly type: "format"; readonly version: number }
  | { readonly type: "register"; readonly register: RegisterInfo; readonly lastId: bigint }
  | { readonly type: "entries"; readonly entries: Batch }
  | { readonly type: "erasures"; readonly erasures: readonly Erasure[] }
  | {
      readonly type: "context";
      readonly name: string;
      readonly records: NewRecord[];
      /** It is restored only for the sake of a register's rules, so one that is there already stays. */
      readonly isForRules?: boolean;
    };

export interface Restored {
  readonly registers: RegisterInfo[];
  readonly values: number;
  readonly contexts: string[];
}

/** Values that were checked since the last step, and what was wrong. */
export interface CheckStep {
  readonly values: number;
  readonly faults: string[];
}

export function batchOfEntries(entries: readonly Entry[]): Batch {
  return batchOf(
    entries.map(({ value }) => value),
    entries.map(({ id }) => id),
  );
}

export function entriesOf(batch: Batch): Entry[] {
  return Array.from(batch.ids, (id, i) => ({ id, value: batch.text(i) }));
}
