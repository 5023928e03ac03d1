import { Code } from "@connectrpc/connect";
import { refusal } from "@idem/api";
import { addCanonicalJson, BatchBuilder, storedLimits } from "@idem/core";
import type { CheckStep, Counts, Page } from "@idem/service";
import pg from "pg";
import type { Connection } from "../../database/connection.js";
import type { Adopted } from "../../database/tables.js";
import type { Bind } from "../../table/bind.js";
import type { Counter, Examined } from "../../table/examined.js";
import type { Layout, Reader, Shared, Store } from "../../table/layout.js";
import type { Guarded, RegisterTable } from "../../table/register-table.js";
import { checkInSnapshot } from "../../table/snapshot.js";
import type { Mark } from "../../table/witness.js";
import { findAndInsert } from "../keyed/find-and-insert.js";
import { measureRows } from "../keyed/measure-rows.js";
import type { RowSource } from "../keyed/row-reader.js";
import { rowReader } from "../keyed/row-reader.js";
import { tallyByKey, twoValues } from "../keyed/tally.js";
import { adoptedRows } from "./adopted-rows.js";
import { findSequence, obstacleOfSequence } from "./sequence.js";

/** A table of uri-register or json-register. Idem adds rows to it, and changes nothing else. */
export class AdoptedLayout implements Layout {
  readonly table: string;
  readonly joinTable: string;
  readonly maxId: string;
  readonly keyColumn: string;
  readonly lockedByWriters: string;
  readonly keyRemedy = "its owner must build that again";
  readonly whyFixed =
    "its table is adopted, and not Idem's to change; create a register with that layout, and copy into it";
  readonly obstacleOf = obstacleOfSequence;
  readonly #id: string;
  readonly #adopted: Adopted;

  constructor(adopted: Adopted) {
    const { table, id } = sourceOf(adopted);
    this.table = table;
    this.joinTable = table;
    this.lockedByWriters = table;
    this.maxId = `(select max(${id})::bigint from ${table})`;
    this.#id = id;
    this.keyColumn = adopted.md5 ?? adopted.value;
    this.#adopted = adopted;
  }

  open(table: RegisterTable, shared: Shared, counts: Counts): Store {
    const { kind } = table.register;
    const reader = rowReader(table, sourceOf(this.#adopted));
    const [name, idColumn] = [this.table, this.#id];
    async function* check(connection: Connection): AsyncGenerator<CheckStep, void> {
      const { rows, repeated } = await tallyByKey(connection, name, idColumn, "hashint8");
      yield { values: rows, faults: repeated.length > 0 ? [twoValues(name, idColumn, repeated)] : [] };
    }
    return {
      knowsAll: false,
      // The table would parse it.
      findsAnyText: false,
      ...findAndInsert(adoptedRows(table, kind, this.#adopted), shared, counts),
      ...(kind === "json" ? restating(reader) : reader),
      async copy() {
        const remedy = `make one with \`idem registers create NAME --kind ${kind}\`, and copy into that`;
        throw refusal(Code.FailedPrecondition, `the register is adopted; ${remedy}`);
      },
      async erase() {
        const remedy = "copy it into a register of Idem's own with `idem registers copy`, and erase there";
        throw refusal(
          Code.FailedPrecondition,
          `the register is adopted: its table is not Idem's to change, and its other users would not know of the erasure; ${remedy}`,
        );
      },
      check: (signal) => checkInSnapshot(table, check, signal),
    };
  }

  /** It has no hashes to go by. */
  hasMarks(marks: readonly Mark[], bind: Bind): string {
    const has = ({ id }: Mark): string =>
      `exists (select 1 from ${this.table} where ${this.#id} = ${bind(id, "bigint")})`;
    return marks.map(has).join(" and ");
  }

  findCounter(connection: Connection): Promise<Counter> {
    return findSequence(connection, this.table, this.#adopted.id);
  }

  measure(connection: Connection, exact: boolean): Promise<{ rows: number; bytes: number }> {
    return measureRows(connection, this.table, { exact, isSharded: false });
  }

  /** The table's owner may have skipped already, and need not do it twice. */
  skipFrom({ maxId }: Examined, known: bigint, distance: bigint): bigint {
    return known > maxId + distance ? known : maxId;
  }

  async isUnused(): Promise<boolean> {
    return false;
  }

  // The table stays as it is, whatever happens to the register.
  async mend(): Promise<void> {}
  async lock(): Promise<void> {}
  async rename(): Promise<void> {}
  async drop(): Promise<void> {}
}

export function sourceOf({ schema, table, id, value }: Adopted): RowSource {
  return {
    table: [schema, table].map(pg.escapeIdentifier).join("."),
    id: pg.escapeIdentifier(id),
    value: pg.escapeIdentifier(value),
  };
}

/** `jsonb` has a text form of its own, which is not the canonical one. */
function restating(reader: Reader): Reader {
  const restate = ({ entries, ...rest }: Page & Guarded): Page & Guarded => {
    const canonical = new BatchBuilder(entries.length, entries.totalSize);
    for (let i = 0; i < entries.length; i++) addCanonicalJson(canonical, entries, i, storedLimits);
    return { ...rest, entries: canonical.build(entries.ids) };
  };
  return {
    readIds: (...given) => reader.readIds(...given).then(restate),
    readAfter: (...given) => reader.readAfter(...given).then(restate),
    readContaining: (...given) => reader.readContaining(...given).then(restate),
  };
}
