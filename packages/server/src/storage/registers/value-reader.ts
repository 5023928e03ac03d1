import { Code } from "@connectrpc/connect";
import { refusal } from "@idem/api";
import { canonicalJson, storedLimits } from "@idem/core";
import { type Page, type PageSize, pageSizeOf, type Values } from "@idem/service";
import type { Connection } from "../../postgres/database/connection.js";
import type { RegisterTable } from "../../postgres/table/register-table.js";
import { inSnapshot, readAll, readContaining, readValues } from "../../postgres/values/read-values.js";
import type { ServerSettings } from "../../process/settings.js";
import { type BatchFunction, gather } from "./gather.js";

/** In place of a value: a damaged table has two for the ID. No stored value holds a NUL. */
const AMBIGUOUS = "\0";

/** The way back: from IDs to the values of one register. */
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
    this.#page = pageSizeOf(settings);
    this.#readTogether = gather(
      (ids, signal) => this.#read(ids, signal),
      () => 1,
      settings,
    );
  }

  async resolve(ids: readonly bigint[], signal: AbortSignal): Promise<(string | undefined)[]> {
    let values = await this.#readTogether(ids, signal);
    // It may be another caller's values that took the room.
    if (values.includes(undefined)) values = await this.#read(ids, signal);
    const ambiguous = ids[values.indexOf(AMBIGUOUS)];
    if (ambiguous)
      throw refusal(Code.DataLoss, `the ID ${ambiguous} has two values in the database; run \`idem check\``);
    return values;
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

  async query(pattern: string, afterId: bigint, size: PageSize, signal: AbortSignal): Promise<Page> {
    const { ids, values, more } = await readContaining(this.#table, pattern, afterId, size, signal);
    return { ids, values: this.#restate(values), more };
  }

  /** Each ID's value; "" if it has none; `undefined` if there was no room to find out. */
  async #read(ids: readonly bigint[], signal: AbortSignal): Promise<(string | undefined)[]> {
    const page = await readValues(this.#table, ids, this.#settings.maxMessageBytes, signal);
    const values = this.#restate(page.values);
    const byId = new Map(page.ids.map((id, i) => [id, id === page.ids[i - 1] ? AMBIGUOUS : values[i]]));
    return ids.map((id) => byId.get(id) ?? (page.more ? undefined : ""));
  }
}
