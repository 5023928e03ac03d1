import { Code } from "@connectrpc/connect";
import { answerBudget, refusal } from "@idem/api";
import { Batch } from "@idem/core";
import type { Page, PageSize } from "@idem/service";
import type { Connection } from "../../postgres/database/connection.js";
import { type BatchFunction, gather } from "../../postgres/table/gather.js";
import type { Reader } from "../../postgres/table/layout.js";
import { readAll } from "../../postgres/table/pages.js";
import type { Guarded, RegisterTable } from "../../postgres/table/register-table.js";
import { readSettledId, refuseDrawingAhead } from "../../postgres/table/settled-id.js";
import type { ServerSettings } from "../../settings/settings.js";

/** In place of an ID: its value was not read for want of room. */
const NO_ROOM = -1n;
/** In place of an ID: a damaged table has two values for it. */
const AMBIGUOUS = -2n;
/** If all requests of a caller shared one statement, the caller, the server and the database would work in turn. */
const IDS_TOGETHER = 10_000;

/** The way back: from IDs to the values of one register. */
export class ValueReader {
  readonly #table: RegisterTable;
  readonly #reader: Reader;
  readonly #maxBytes: number;
  readonly #patienceMs: number;
  readonly #readTogether: BatchFunction;

  constructor(table: RegisterTable, reader: Reader, settings: ServerSettings) {
    this.#reader = reader;
    this.#table = table;
    this.#maxBytes = settings.maxMessageBytes;
    this.#patienceMs = settings.queryTimeout;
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

  async settledId(mustHold: boolean, signal: AbortSignal): Promise<bigint> {
    if (mustHold) await refuseDrawingAhead(this.#table, signal);
    return readSettledId(this.#table, this.#patienceMs, signal);
  }

  readAfter(afterId: bigint, size: PageSize, signal: AbortSignal): Promise<Page> {
    return this.#readOnce((connection) => this.#reader.readAfter(connection, afterId, size), signal);
  }

  /** All entries, as the connection's snapshot has them. */
  pages(connection: Connection, signal: AbortSignal): AsyncIterable<Batch> {
    return readAll(this.#table, this.#reader, connection, signal);
  }

  async query(pattern: string, afterId: bigint, size: PageSize, signal: AbortSignal): Promise<Page> {
    const page = await this.#readOnce(
      (connection) => this.#reader.readContaining(connection, pattern, afterId, size),
      signal,
    );
    await this.#reader.vouch?.(page.entries, false, signal);
    return page;
  }

  async #readOnce(
    read: (connection: Connection) => Promise<Page & Guarded>,
    signal: AbortSignal,
  ): Promise<Page> {
    const page = await this.#table.database.use(read, signal);
    await this.#table.awaitDurable(page, signal);
    return page;
  }

  /** Each ID's value. The answer's own IDs are 0, or say why there is none. */
  async #read(asked: Batch, signal: AbortSignal): Promise<Batch> {
    const { entries: found, more } = await this.#readOnce(
      (connection) => this.#reader.readIds(connection, asked, this.#maxBytes),
      signal,
    );
    const values = new Batch(found.bytes, new Uint32Array(asked.length), new Uint32Array(asked.length));
    const matches = (j: number, i: number): boolean =>
      j < found.length && found.compareIds(j, asked, i) === 0;
    let isAll = true;
    for (let i = 0; i < asked.length; i++) {
      const j = seekId(found, asked, i);
      if (matches(j, i)) {
        values.starts[i] = found.start(j);
        values.ends[i] = found.end(j);
        if (matches(j + 1, i)) values.ids[i] = AMBIGUOUS;
      } else if (more && j === found.length) values.ids[i] = NO_ROOM;
      else isAll = false;
    }
    await this.#reader.vouch?.(found, isAll, signal);
    return values;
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
