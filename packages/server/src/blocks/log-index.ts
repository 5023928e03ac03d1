import type { Batch } from "@idem/core";
import { stepInTurns } from "@idem/core";
import type { Block, BlockHead } from "./block.js";
import { countOf, isErased, isSound, placeAfter } from "./block.js";
import { ABSENT, HashIndex, WARM_GROUP } from "./hash-index.js";
import { IdRuns } from "./id-runs.js";
import type { HashKey } from "./sip-hash.js";

/** What one server knows of a register's log: the ID of each hash, up to some block. It has only committed blocks. */
export class LogIndex {
  /** The last block that it has. */
  last: BlockHead | undefined;
  highestId = 0n;
  /** How many entries the log had when it was last asked. */
  total = 0;
  /** The first thing that was wrong with the log. The values of a damaged block are unknown. */
  damage: { readonly message: string; readonly after: BlockHead | undefined } | undefined;
  /** Whether the log has a value twice. Its first ID stays. */
  hasRepeats = false;
  /** How many of the register's erasures it has heeded, and what tells the last of them from any other. */
  erasures = { count: 0, proof: "" };
  readonly #key: HashKey;
  readonly #hashes = new HashIndex();
  readonly #runs = new IdRuns();
  /** A synchronous standby may lack the entries from this number on, so their IDs must not leave. */
  #confirmed = 0;

  /** With `after`, it is an index of only the blocks that follow that one. */
  constructor(key: HashKey, after?: BlockHead) {
    this.#key = key;
    this.last = after;
  }

  get size(): number {
    return this.#hashes.size;
  }

  get bytes(): number {
    return this.#hashes.bytes + this.#runs.bytes;
  }

  /** How many entries of the log it has yet to read. */
  get backlog(): number {
    return Math.max(0, this.total - Number(placeAfter(this.last)));
  }

  get isConfirmed(): boolean {
    return this.#confirmed === this.size;
  }

  /** Saves growing step by step. */
  expect(size: number): void {
    this.#hashes.expected = size;
  }

  /**
   * Takes in blocks that follow `after` in the log. Several readers may bring the same ones, or those of a log that has
   * gone another way, so a block counts only if the one before it is the last here. `isOwn` skips the checksums.
   * Nor does a block count that was read when the register had fewer erasures, since it may have what they took out.
   */
  extend(after: BlockHead | undefined, blocks: readonly Block[], isOwn = false, erased = 0): Promise<void> {
    return stepInTurns(blocks.length, (i) => {
      const block = blocks[i] as Block;
      if (this.last?.stamp === (blocks[i - 1] ?? after)?.stamp && erased === this.erasures.count)
        this.#add(block, isOwn);
      return block.hashes.byteLength;
    });
  }

  /** Forgets the values of these ascending IDs. Those that it has yet to read are gone from the log. */
  erase(ids: BigInt64Array, erasures: LogIndex["erasures"]): void {
    for (const number of this.#runs.numbersOf(ids, this.size)) this.#hashes.erase(number);
    this.erasures = erasures;
  }

  /** Lets the IDs of the first `size` entries leave. */
  confirm(size: number): void {
    this.#confirmed = Math.max(this.#confirmed, size);
  }

  /** Gives each hashed value without an ID the one that it has here. A tentative one must not leave before a commit. */
  find(values: Batch, { tentative = false } = {}): void {
    const { hashes, length } = values;
    const limit = tentative ? this.size : this.#confirmed;
    for (let i = 0; i < length; i++) {
      if (i % WARM_GROUP === 0) this.#hashes.warm(hashes, i, Math.min(length, i + WARM_GROUP));
      if (values.hasId(i) || values.size(i) === 0) continue;
      const number = this.#hashes.find(hashes, i);
      if (number !== ABSENT && number < limit) this.#runs.giveId(number, values, i);
    }
  }

  #add(block: Block, isOwn: boolean): void {
    const { place, firstId, lastId, stamp, hashes } = block;
    const after = this.last;
    if (place !== placeAfter(after)) this.damage ??= { message: missingBefore(block), after };
    // The head alone, which keeps no page of hashes alive.
    this.last = { place, firstId, lastId, stamp };
    if (!isOwn && !isSound(this.#key, block)) {
      this.damage ??= { message: damaged(block), after };
      return;
    }
    if (lastId > this.highestId) this.highestId = lastId;
    this.#runs.note(this.size, firstId);
    this.#hashes.warm(hashes, 0, Math.min(countOf(block), WARM_GROUP));
    for (let i = 0, count = countOf(block); i < count; i++) {
      const next = this.size;
      if (!isErased(block, i)) {
        if (this.#hashes.add(hashes, i) === next) continue;
        this.hasRepeats = true;
      }
      if (i + 1 < count) this.#runs.note(next, firstId + BigInt(i + 1));
    }
  }
}

export function damaged({ firstId, lastId }: Pick<BlockHead, "firstId" | "lastId">): string {
  return `the block of the IDs ${firstId} to ${lastId} is damaged`;
}

export function missingBefore({ firstId }: BlockHead): string {
  return `a block is missing before the one that starts with the ID ${firstId}`;
}
