import { Code } from "@connectrpc/connect";
import { answerBudget, checkBatchSize, invalidArgument, refusal } from "@idem/api";
import { canonicalJson, InvalidValue, storedLimits } from "@idem/core";
import type { Connection } from "../postgres/connection.js";
import { inSnapshot, type PageSize, readAll, readContaining, readValues } from "../postgres/read-values.js";
import type { RegisterTable } from "../postgres/register-table.js";
import type { ServerSettings } from "../settings.js";
import { type BatchFunction, gather } from "./gather.js";

export interface Values {
  ids: bigint[];
  values: string[];
  identity: string;
}

export interface Query {
  readonly contains: string;
  readonly pageSize: number;
  readonly afterId: bigint;
}

/** In place of a value: a damaged table has two for the ID. No stored value holds a NUL. */
const AMBIGUOUS = "\0";

/** The way back: from IDs to the values of one register. No answer is built that is too large to send. */
export class ValueReader {
  readonly #table: RegisterTable;
  readonly #identity: string;
  readonly #settings: ServerSettings;
  /** `jsonb` has a text form of its own. */
  readonly #restate: (values: string[]) => string[];
  readonly #page: PageSize;
  readonly #readTogether: BatchFunction<bigint, string | undefined>;

  constructor(table: RegisterTable, settings: ServerSettings) {
    const { identity, adopted, kind } = table.register;
    this.#table = table;
    this.#identity = identity;
    this.#restate =
      adopted && kind === "json"
        ? (values) => values.map((text) => canonicalJson(text, storedLimits))
        : (values) => values;
    this.#settings = settings;
    // Well under the 4 MiB that gRPC clients take by default, with room for each row's ID and framing.
    const bytes = Math.min(2 ** 20, Math.floor(settings.maxMessageBytes / 2));
    this.#page = { bytes, rows: Math.min(5000, Math.floor(bytes / 32)) };
    this.#readTogether = gather(
      (ids, signal) => this.#read(ids, signal),
      () => 1,
      settings,
    );
  }

  async resolve(ids: readonly bigint[], signal: AbortSignal): Promise<Values> {
    const { maxBatchValues, maxMessageBytes } = this.#settings;
    checkBatchSize(ids.length, maxBatchValues);
    let values = await this.#readTogether(ids, signal);
    // It may be another caller's values that took the room.
    if (values.includes(undefined)) values = await this.#read(ids, signal);
    const ambiguous = ids[values.indexOf(AMBIGUOUS)];
    if (ambiguous)
      throw refusal(Code.DataLoss, `the ID ${ambiguous} has two values in the database; run \`idem check\``);
    const spend = answerBudget(maxMessageBytes);
    for (const value of values) spend(value === undefined ? Infinity : Buffer.byteLength(value));
    return { ids: [...ids], values: values as string[], identity: this.#identity };
  }

  export(afterId: bigint, signal: AbortSignal): AsyncGenerator<Values, void> {
    const read = (connection: Connection): AsyncIterable<Values> => this.pages(connection, afterId, signal);
    return inSnapshot(this.#table.database, [this.#table], read, signal);
  }

  /** Every value after an ID, as the connection's snapshot has them. */
  async *pages(connection: Connection, afterId: bigint, signal: AbortSignal): AsyncGenerator<Values, void> {
    for await (const { ids, values } of readAll(this.#table, connection, afterId, this.#page, signal)) {
      yield { ids, values: this.#restate(values), identity: this.#identity };
    }
  }

  async query(
    { contains, pageSize, afterId }: Query,
    signal: AbortSignal,
  ): Promise<Values & { nextAfterId: bigint }> {
    let pattern: string;
    try {
      pattern = canonicalJson(contains, this.#settings);
    } catch (error) {
      throw error instanceof InvalidValue ? invalidArgument(`contains: ${error.message}`) : error;
    }
    const size = { ...this.#page, rows: Math.min(pageSize || 100, this.#page.rows) };
    const { ids, values, more } = await readContaining(this.#table, pattern, afterId, size, signal);
    return {
      ids,
      values: this.#restate(values),
      identity: this.#identity,
      nextAfterId: more ? (ids.at(-1) ?? 0n) : 0n,
    };
  }

  /** Each ID's value; "" if it has none; `undefined` if there was no room to find out. */
  async #read(ids: readonly bigint[], signal: AbortSignal): Promise<(string | undefined)[]> {
    const page = await readValues(this.#table, ids, this.#settings.maxMessageBytes, signal);
    const values = this.#restate(page.values);
    const byId = new Map(page.ids.map((id, i) => [id, id === page.ids[i - 1] ? AMBIGUOUS : values[i]]));
    return ids.map((id) => byId.get(id) ?? (page.more ? undefined : ""));
  }
}
