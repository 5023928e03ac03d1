import type { ConnectError } from "@connectrpc/connect";
import { Code } from "@connectrpc/connect";
import type { RegisterKey } from "@idem/api";
import { refusal, titleOf } from "@idem/api";
import type { Batch } from "@idem/core";
import { Coalescer } from "@idem/core";
import type { BlockHead } from "../../../blocks/block.js";
import { countOf, isSound, placeAfter } from "../../../blocks/block.js";
import type { Indexes } from "../../../blocks/indexes.js";
import { LogIndex } from "../../../blocks/log-index.js";
import type { HashKey } from "../../../blocks/sip-hash.js";
import { parseHashKey } from "../../../blocks/sip-hash.js";
import type { Log } from "../../../log/log.js";
import type { Connection } from "../../database/connection.js";
import { RegisterChanged } from "../../errors/classify.js";
import type { BatchFunction } from "../../table/gather.js";
import { lane } from "../../table/gather.js";
import type { Shared } from "../../table/layout.js";
import type { RegisterTable } from "../../table/register-table.js";
import { heedErasures } from "./erase-blocks.js";
import type { Tail } from "./log-table.js";
import { readTail } from "./log-table.js";

/** An index that has less to read than this opens without a word in the log. */
const QUIET_BACKLOG = 100_000;
const PROGRESS_MS = 5000;

/** Keeps a register's index up with its log, and finds values there. */
export class LogFollower {
  readonly key: HashKey;
  /** Whether the last look at the log found blocks of other servers. */
  sawOthers = false;
  readonly #table: RegisterTable;
  readonly #hashKey: string;
  readonly #indexes: Indexes;
  readonly #log: Log;
  /** A look counts only for those who asked before it began, so those who come later share the next. */
  readonly #looks: Coalescer<void, void>;
  readonly #scan: BatchFunction;
  /** The index that was found to fit the log. Another may be from before the register lost IDs. */
  #checked: LogIndex | undefined;
  #isIdlyLooking = false;

  constructor(table: RegisterTable, hashKey: string, { indexes, log }: Shared) {
    this.key = parseHashKey(hashKey);
    this.#table = table;
    this.#hashKey = hashKey;
    this.#indexes = indexes;
    this.#log = log.child({ register: table.register.name, kind: table.register.kind });
    this.#looks = new Coalescer({
      concurrency: 1,
      maxWeight: 0,
      weigh: () => 0,
      run: (_, signal) => this.#look(signal).then(() => []),
    });
    this.#scan = lane((values, signal) => this.#findInBacklog(values, signal), {
      concurrency: 1,
      maxWeight: Infinity,
    });
  }

  /** The index, if it is known to fit the log. It may be behind. */
  get index(): LogIndex | undefined {
    if (this.#checked !== this.#indexes.peek(this.#hashKey)) this.#checked = undefined;
    return this.#checked;
  }

  /** Brings the index up to the end of the log as it is now, or as far as there is room. */
  async catchUp(signal?: AbortSignal): Promise<LogIndex> {
    for (;;) {
      await this.#looks.submit(undefined, signal);
      if (this.index) return this.index;
    }
  }

  /** Starts to catch up, unless it is at that already or has no room. Nobody waits for it. */
  catchUpIdly(): void {
    const { index } = this;
    if (this.#isIdlyLooking || (index && index.backlog > this.#indexes.roomFor(index))) return;
    this.#isIdlyLooking = true;
    this.catchUp()
      .catch((err) => this.#log.debug({ err }, "could not read the end of the log"))
      .finally(() => {
        this.#isIdlyLooking = false;
      });
  }

  /** Gives each hashed value that is stored its ID. Only a miss costs the database anything. */
  async find(values: Batch, signal: AbortSignal): Promise<void> {
    this.index?.find(values);
    if (values.unanswered().length === 0) return;
    const index = await this.catchUp(signal);
    index.find(values);
    const missing = values.unanswered();
    if (missing.length === 0) return;
    if (index.damage) throw cannotTell(this.#table.register, index.damage.message);
    if (index.backlog > 0) values.takeIds(await this.#scan(values.pick(missing), signal), missing);
  }

  /** Under `lockLog`, takes in the last blocks of others. They are tentative until this transaction commits. */
  async readToEnd(connection: Connection, index: LogIndex): Promise<void> {
    for await (const { after, tail } of this.#tails(index.last, (from, isLong) =>
      readTail(this.#table, connection, from, isLong),
    )) {
      if (!tail.continues) throw new RegisterChanged();
      if (!(await this.#take(index, after, tail))) throw this.#indexes.noRoom();
      this.sawOthers ||= tail.blocks.length > 0;
    }
    if (index.damage) throw cannotTell(this.#table.register, index.damage.message);
  }

  /** Tells the witness of a block up to which IDs are about to be given out. */
  giveOut(block: BlockHead | undefined): void {
    if (block) this.#table.giveOut(() => [{ id: block.lastId, proof: String(block.stamp) }], true);
  }

  async #look(signal: AbortSignal): Promise<void> {
    const index = this.#indexes.of(this.#hashKey);
    if (this.#checked !== index && !(await heedErasures(this.#table, index, signal)))
      return this.#indexes.discard(this.#hashKey, index);
    const { damage } = index;
    if (damage && (await this.#isMended(damage.after, signal)))
      return this.#indexes.discard(this.#hashKey, index);
    const progress = this.#progress(index);
    const before = index.last;
    for await (const { after, tail } of this.#tails(before, (from, isLong) =>
      this.#read(from, signal, isLong),
    )) {
      if (!tail.continues) return this.#indexes.discard(this.#hashKey, index);
      this.#checked = index;
      const wasConfirmed = index.isConfirmed;
      if (!(await this.#take(index, after, tail))) break;
      if (wasConfirmed && !tail.unsure && index.last?.stamp === tail.blocks.at(-1)?.stamp)
        this.#confirm(index, index);
      progress(false);
    }
    this.sawOthers = index.last !== before;
    if (index.damage && !damage)
      this.#log.error(cannotTell(this.#table.register, index.damage.message).rawMessage);
    const read = { size: index.size, last: index.last };
    await this.#table.awaitDurable({ unsure: !index.isConfirmed }, signal);
    this.#confirm(index, read);
    progress(true);
  }

  /** Whether a sound block follows this one now, or none. */
  async #isMended(after: BlockHead | undefined, signal: AbortSignal): Promise<boolean> {
    const [next] = (await this.#read(after, signal)).blocks;
    return !next || (next.place === placeAfter(after) && isSound(this.key, next));
  }

  #confirm(index: LogIndex, { size, last }: Pick<LogIndex, "size" | "last">): void {
    // The last block may be the damaged one.
    if (!index.damage) this.giveOut(last);
    index.confirm(size);
  }

  /** Gives false if there is no room for all. */
  async #take(index: LogIndex, after: BlockHead | undefined, { blocks, total }: Tail): Promise<boolean> {
    index.total = total;
    if (blocks.length === 0) return true;
    let room = this.#indexes.roomFor(index);
    if (index.size === 0 && total <= room) index.expect(total);
    const fitting = blocks.filter((block) => {
      room -= countOf(block);
      return room >= 0;
    });
    const { erased } = this.#table.register;
    await index.extend(after, fitting, false, erased);
    if (index.erasures.count !== erased) throw new RegisterChanged();
    return fitting.length === blocks.length;
  }

  /** What did not fit the memory is read anew for each batch. That is slow, but right. */
  async #findInBacklog(values: Batch, signal: AbortSignal): Promise<Batch> {
    const index = await this.catchUp(signal);
    const { last } = index;
    index.find(values, { tentative: true });
    let unsure = !index.isConfirmed;
    for await (const { after, tail } of this.#tails(last, (from, isLong) =>
      this.#read(from, signal, isLong),
    )) {
      if (!tail.continues) throw new RegisterChanged();
      const part = new LogIndex(this.key, after);
      await part.extend(after, tail.blocks);
      if (part.damage) throw cannotTell(this.#table.register, part.damage.message);
      part.find(values, { tentative: true });
      await this.#table.awaitDurable({ unsure: unsure || tail.unsure }, signal);
      unsure = false;
      this.giveOut(part.last);
      if (values.unanswered().length === 0) break;
    }
    return values;
  }

  #read(after: BlockHead | undefined, signal: AbortSignal, isLong = false): Promise<Tail> {
    return this.#table.database.use((connection) => readTail(this.#table, connection, after, isLong), signal);
  }

  /** Pages up to the log's end. The next is read while one is worked on. */
  async *#tails(
    start: BlockHead | undefined,
    read: (after: BlockHead | undefined, isLong: boolean) => Promise<Tail>,
  ): AsyncGenerator<{ after: BlockHead | undefined; tail: Tail }, void> {
    let next: Promise<Tail> | undefined = read(start, false);
    try {
      for (let after = start; next; ) {
        const tail: Tail = await next;
        next = tail.more ? read(tail.blocks.at(-1), true) : undefined;
        next?.catch(() => undefined);
        yield { after, tail };
        after = tail.blocks.at(-1);
      }
    } finally {
      await next?.catch(() => undefined);
    }
  }

  /** Makes the function that logs how far a long read is. */
  #progress(index: LogIndex): (isDone: boolean) => void {
    const start = performance.now();
    let told: number | undefined;
    return (isDone) => {
      const now = performance.now();
      const facts = { values: index.size, of: index.total, seconds: Math.round(now - start) / 1000 };
      if (isDone) {
        if (told !== undefined)
          this.#log.info(facts, index.backlog > 0 ? "the index is open in part" : "the index is open");
      } else if (told === undefined ? index.backlog >= QUIET_BACKLOG : now - told >= PROGRESS_MS) {
        told = now;
        this.#log.info(facts, "opening the index");
      }
    };
  }
}

/** A value that the index lacks may be in the block that is damaged, so it must get no second ID. */
function cannotTell(register: RegisterKey, damage: string): ConnectError {
  return refusal(
    Code.DataLoss,
    `${titleOf(register)} cannot tell whether a value is new, since ${damage}; run \`idem check\``,
  );
}
