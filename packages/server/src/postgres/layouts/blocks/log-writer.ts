import type { Batch } from "@idem/core";
import { splitBatch } from "@idem/core";
import type { Counts, Turn } from "@idem/service";
import type { Indexes } from "../../../blocks/indexes.js";
import type { LogIndex } from "../../../blocks/log-index.js";
import type { Append } from "../../../blocks/plan-append.js";
import { planAppend } from "../../../blocks/plan-append.js";
import type { Connection } from "../../database/connection.js";
import { isKeyTaken, RegisterChanged } from "../../errors/classify.js";
import type { BatchFunction } from "../../table/gather.js";
import { lane } from "../../table/gather.js";
import type { Shared } from "../../table/layout.js";
import type { Guarded, RegisterTable } from "../../table/register-table.js";
import type { HighWater } from "./high-water.js";
import type { LogFollower } from "./log-follower.js";
import { appendBlocks, lockLog } from "./log-table.js";

/** The most that one commit takes, as `weigh` counts: half of what a client has under way. */
const COMMIT_WEIGHT = 26_000;
const SAMPLE = 32;

/** A commit that is under way. */
interface Commit {
  /** Unless it has to read the log first: what it adds, and the end of its statement. */
  readonly bet?: {
    readonly index: LogIndex;
    readonly append: Append;
    readonly written: Promise<Guarded | undefined>;
  };
  readonly done: Promise<unknown>;
}

/**
 * Gives values their IDs, one commit at a time, while the next is made ready. Calls that arrive meanwhile share one.
 * The IDs of a commit are in its `Append` alone until it has succeeded, so a failure leaves nothing to undo. Where the
 * outcome is unknown, the next attempt finds the blocks in the log, or does not.
 */
export class LogWriter {
  readonly #table: RegisterTable;
  readonly #follower: LogFollower;
  readonly #highWater: HighWater;
  readonly #indexes: Indexes;
  readonly #counts: Counts;
  readonly #commit: BatchFunction;
  #last: Commit | undefined;

  constructor(
    table: RegisterTable,
    { follower, highWater }: { follower: LogFollower; highWater: HighWater },
    { indexes, settings }: Shared,
    counts: Counts,
  ) {
    this.#table = table;
    this.#follower = follower;
    this.#highWater = highWater;
    this.#indexes = indexes;
    this.#counts = counts;
    this.#commit = lane((values, signal) => this.#write(values, signal), {
      concurrency: 2,
      maxWeight: COMMIT_WEIGHT,
      patienceMs: settings.queryTimeout,
    });
  }

  /** `values` are hashed. */
  async insert(values: Batch, signal: AbortSignal, turn: Turn): Promise<void> {
    // Where a commit would fail or wait, a call of known values must not share it with one of new values.
    const { index } = this.#follower;
    if (!index || !this.#canAppend(index, values.length)) await this.#follower.find(values, signal);
    else if (!looksNew(index, values)) index.find(values);

    const places = values.unanswered();
    if (places.length === 0) return;
    const missing = values.pick(places);
    await turn.wait();
    const commits = Array.from(splitBatch(missing, COMMIT_WEIGHT), (part) => this.#commit(part, signal));
    turn.pass();
    let done = 0;
    for (const answer of await Promise.all(commits)) {
      missing.takeRun(answer, done);
      done += answer.length;
    }
    values.takeIds(missing, places);
  }

  #canAppend(index: LogIndex, count: number): boolean {
    return (
      !this.#table.database.readOnly &&
      index.backlog === 0 &&
      !index.damage &&
      this.#indexes.roomFor(index) >= count
    );
  }

  async #write(values: Batch, signal: AbortSignal): Promise<Batch> {
    const previous = this.#last;
    const bet = this.#bet(values, previous, signal);
    const finish = async (): Promise<void> => {
      const [outcome] = await Promise.allSettled([bet?.written, previous?.done]);
      if (outcome.status === "rejected") throw outcome.reason;
      if (bet && outcome.value) return this.#committed(bet.index, bet.append, outcome.value, values);
      // As little as may be is left to read under the lock, and a value that is known takes no lock at all.
      await this.#follower.find(values, signal);
      if (values.unanswered().length > 0) await this.#writeInTurn(values, signal);
    };
    const commit = { bet, done: finish() };
    this.#last = commit;
    await commit.done.finally(() => {
      if (this.#last === commit) this.#last = undefined;
    });
    return values;
  }

  /** Bets that no other server has written, which saves reading the log's end. If that is lost, nothing is `written`. */
  #bet(values: Batch, previous: Commit | undefined, signal: AbortSignal): Commit["bet"] {
    const table = this.#table;
    const { index, sawOthers } = this.#follower;
    const ahead = previous?.bet;
    if (!index || sawOthers || (previous && !(ahead?.index === index && hasReached(index, ahead.append))))
      return undefined;
    if (!this.#canAppend(index, values.length + (ahead?.append.count ?? 0))) return undefined;
    const append = this.#plan(index, values, ahead?.append);
    if (append.count === 0) return undefined;
    const write = async (): Promise<Guarded | undefined> => {
      if (ahead && !(await ahead.written.catch(() => undefined))) return undefined;
      return table.database.use((connection) => appendBlocks(table, connection, append), signal);
    };
    const written = write().catch((error) => {
      if (isKeyTaken(error)) return undefined;
      throw error;
    });
    return { index, append, written };
  }

  async #writeInTurn(values: Batch, signal: AbortSignal): Promise<void> {
    const table = this.#table;
    const { index } = this.#follower;
    if (!index) throw new RegisterChanged();
    if (index.backlog > this.#indexes.roomFor(index)) throw this.#indexes.noRoom();
    const write = async (connection: Connection): Promise<[Append, Guarded]> => {
      const locked = await lockLog(table, connection);
      await this.#follower.readToEnd(connection, index);
      const append = this.#plan(index, values);
      this.#indexes.requireRoom(index, append.count);
      // With no blocks, this still makes sure that the index ends where the log does.
      if (!(await appendBlocks(table, connection, append))) throw new RegisterChanged();
      return [append, locked];
    };
    const [append, written] = await table.database.use(
      (connection) => connection.transaction(() => write(connection)),
      signal,
    );
    await this.#committed(index, append, written, values);
  }

  #plan(index: LogIndex, values: Batch, previous?: Append): Append {
    const { kind, floor_id } = this.#table.register;
    return planAppend({ key: this.#follower.key, kind }, index, values, BigInt(floor_id), previous);
  }

  /** The standbys confirm the log in order, so this commit vouches for the blocks before it too. */
  async #committed(index: LogIndex, append: Append, written: Guarded, values: Batch): Promise<void> {
    const last = append.blocks.at(-1) ?? append.after;
    this.#table.committed(written);
    this.#follower.giveOut(last);
    this.#highWater.raise(last?.lastId ?? 0n);
    this.#counts.valuesCreated += append.count;
    await index.extend(append.after, append.blocks, true, this.#table.register.erased);
    if (index.last?.stamp === last?.stamp) index.confirm(index.size);
    values.ids.set(append.ids);
    for (let i = 0; i < append.count; i++) values.markCreated(append.firstPlaces[i] as number);
  }
}

/** Whether an index ends just before a commit's blocks or among them, so that the two together know the whole log. */
function hasReached({ last }: LogIndex, { after, blocks }: Append): boolean {
  return [after, ...blocks].some((block) => block?.stamp === last?.stamp);
}

/** Whether a large batch has only new values in a sample. It must wait for a commit, whose plan seeks them all anyway. */
function looksNew(index: LogIndex, values: Batch): boolean {
  if (values.length <= SAMPLE) return false;
  const sample = values.pick(Uint32Array.from({ length: SAMPLE }, (_, i) => (i * values.length) / SAMPLE));
  index.find(sample);
  return sample.unanswered().length === SAMPLE;
}
