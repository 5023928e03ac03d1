import { totalmem } from "node:os";
import type { ConnectError } from "@connectrpc/connect";
import { Code } from "@connectrpc/connect";
import { refusal } from "@idem/api";
import type { Log } from "../log/log.js";
import type { ServerSettings } from "../settings/settings.js";
import { LogIndex } from "./log-index.js";
import { parseHashKey } from "./sip-hash.js";

/** The most that one more entry takes. */
const BYTES_AN_ENTRY = 28;
/** An index grows in steps, and its parts cost something while they are almost empty. */
const SLACK_BYTES = 400 * 1024;
/** An entry's number, plus one, has 32 bits. */
const MOST_ENTRIES = 2 ** 32 - 2;
/** From this share of the limit on, the log and a metric warn. */
export const NEAR_LIMIT = 0.8;

/** The indexes of one process, by their registers' hash keys, and the memory that they share. */
export class Indexes {
  readonly maxBytes: number;
  readonly #log: Log;
  readonly #all = new Map<string, LogIndex>();
  readonly #borrowed = new Set<LogIndex>();
  #hasWarned = false;

  constructor({ indexBytes, workers }: ServerSettings, log: Log) {
    // Without a container's limit, Node gives 0 or a huge number.
    const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
    // The rest is for requests, the cache and perhaps PostgreSQL.
    this.maxBytes = indexBytes ?? Math.floor(memory / 2 / workers);
    this.#log = log;
  }

  get bytes(): number {
    let bytes = 0;
    for (const index of [...this.#all.values(), ...this.#borrowed]) bytes += index.bytes;
    return bytes;
  }

  /** It outlives a rename, a skip and a restart of the database, so its user must make sure that it fits the log. */
  of(hashKey: string): LogIndex {
    let index = this.#all.get(hashKey);
    if (!index) {
      index = new LogIndex(parseHashKey(hashKey));
      this.#all.set(hashKey, index);
    }
    return index;
  }

  peek(hashKey: string | null): LogIndex | undefined {
    return this.#all.get(hashKey ?? "");
  }

  /** The next call of {@link of} starts anew, unless it has already. */
  discard(hashKey: string, index: LogIndex): void {
    if (this.#all.get(hashKey) === index) this.#all.delete(hashKey);
  }

  /** Frees those of registers that are gone. `list` gives the hash keys of all that there are. */
  async keepOnly(list: () => Promise<(string | null)[]>): Promise<void> {
    // One that is opened meanwhile may be too new for the list.
    const gone = new Set(this.#all.keys());
    for (const hashKey of await list()) gone.delete(hashKey ?? "");
    for (const hashKey of gone) this.#all.delete(hashKey);
  }

  /** Counts an index's memory for as long as `work` takes. */
  async borrow<Result>(index: LogIndex, work: () => Promise<Result>): Promise<Result> {
    this.#borrowed.add(index);
    return work().finally(() => this.#borrowed.delete(index));
  }

  /** How many more entries an index may take. */
  roomFor(index: LogIndex): number {
    const { bytes, maxBytes } = this;
    const isNear = bytes >= maxBytes * NEAR_LIMIT;
    if (isNear && !this.#hasWarned)
      this.#log.warn({ bytes, maxBytes }, `the indexes are near their limit; ${REMEDY}`);
    this.#hasWarned = isNear;
    return Math.max(
      0,
      Math.min(Math.floor((maxBytes - bytes - SLACK_BYTES) / BYTES_AN_ENTRY), MOST_ENTRIES - index.size),
    );
  }

  /** Throws unless an index may take so many more entries. */
  requireRoom(index: LogIndex, count: number): void {
    if (count > this.roomFor(index)) throw this.noRoom();
  }

  noRoom(): ConnectError {
    return refusal(
      Code.ResourceExhausted,
      `the server's indexes have reached their limit of ${this.maxBytes} bytes, so registers of blocks take no new values; ${REMEDY}`,
    );
  }
}

const REMEDY = "raise --index-bytes, or move a register with `idem registers alter NAME --layout rows`";
