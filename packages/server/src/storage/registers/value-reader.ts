import { Code } from "@connectrpc/connect";
import { answerBudget, refusal } from "@idem/api";
import { addCanonicalJson, Batch, BatchBuilder, storedLimits } from "@idem/core";
import type { ExportRange, Page, PageSize, Values } from "@idem/service";
import type { Connection } from "../../postgres/database/connection.js";
import type { RegisterTable } from "../../postgres/table/register-table.js";
import { inSnapshot, readAll, readContaining, readValues } from "../../postgres/values/read-values.js";
import type { ServerSettings } from "../../process/settings.js";
import { type BatchFunction, gather } from "./gather.js";

/** In place of an ID: its value was not read for want of room. */
const NO_ROOM = -1n;
/** In place of an ID: a damaged table has two values for it. */
const AMBIGUOUS = -2n;
/** What an export reads with one statement. The service cuts it into messages. */
const EXPORT_PAGE: PageSize = { rows: 10_000, bytes: 2 ** 22 };
/** If all requests of a caller shared one statement, the caller, the server and the database would work in turn. */
const IDS_TOGETHER = 10_000;

/** The way back: from IDs to the values of one register. */
export class ValueReader {
  readonly #table: RegisterTable;
  readonly #maxBytes: number;
  readonly #readTogether: BatchFunction;

  constructor(table: RegisterTable, settings: ServerSettings) {
    this.#table = table;
    this.#maxBytes = settings.maxMessageBytes;
    this.#readTogether = gather((ids, signal) => this.#read(ids, signal), settings, IDS_TOGETHER);
  }

  async resolve(ids: BigInt64Array, signal: AbortSignal): Promise<Batch> {
    let values = await this.#readTogether(Batch.ofIds(ids), signal);
    // It may be another caller's values that took the room.
    if (values.ids.includes(NO_ROOM)) values = await this.#read(Batch.ofIds(ids), signal);
    const ambiguous = ids[values.ids.indexOf(AMBIGUOUS)];
    if (ambiguous)
      throw refusal(Code.DataLoss, `the ID ${ambiguous} has two values in the database; run \`idem check\``);
    answerBudget(this.#maxBytes)(values.ids.includes(NO_ROOM) ? Infinity : values.totalSize);
    return values;
  }

  async *export(range: ExportRange, signal: AbortSignal): AsyncGenerator<Values, void> {
    const { database, register } = this.#table;
    const read = (connection: Connection): AsyncIterable<Batch> => this.pages(connection, range, signal);
    for await (const entries of inSnapshot(database, [this.#table], read, signal))
      yield { entries, identity: register.identity };
  }

  /** The entries in a range, as the connection's snapshot has them. */
  async *pages(connection: Connection, range: ExportRange, signal: AbortSignal): AsyncGenerator<Batch, void> {
    for await (const { entries } of readAll(this.#table, connection, range, EXPORT_PAGE, signal))
      yield this.#restate(entries);
  }

  async query(pattern: string, afterId: bigint, size: PageSize, signal: AbortSignal): Promise<Page> {
    const { entries, more } = await readContaining(this.#table, pattern, afterId, size, signal);
    return { entries: this.#restate(entries), more };
  }

  /** Each ID's value. The answer's own IDs are 0, or say why there is none. */
  async #read(asked: Batch, signal: AbortSignal): Promise<Batch> {
    const { entries, more } = await readValues(this.#table, asked, this.#maxBytes, signal);
    const found = this.#restate(entries);
    const values = new Batch(found.bytes, new Uint32Array(asked.length), new Uint32Array(asked.length));
    const matches = (j: number, i: number): boolean =>
      j < found.length && found.compareIds(j, asked, i) === 0;
    for (let i = 0; i < asked.length; i++) {
      const j = seekId(found, asked, i);
      if (matches(j, i)) {
        values.starts[i] = found.start(j);
        values.ends[i] = found.end(j);
        if (matches(j + 1, i)) values.ids[i] = AMBIGUOUS;
      } else if (more && j === found.length) values.ids[i] = NO_ROOM;
    }
    return values;
  }

  /** `jsonb` has a text form of its own. */
  #restate(entries: Batch): Batch {
    const { adopted, kind } = this.#table.register;
    if (!adopted || kind !== "json") return entries;
    const canonical = new BatchBuilder(entries.length, entries.totalSize);
    for (let i = 0; i < entries.length; i++) addCanonicalJson(canonical, entries, i, storedLimits);
    return canonical.build(entries.ids);
  }
}

/** The first of these ascending IDs that is not below the ID `i` of `other`. */
function seekId(sorted: Batch, other: Batch, i: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted.compareIds(middle, other, i) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
