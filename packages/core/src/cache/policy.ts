import { FrequencySketch } from "./frequency-sketch.js";
import { type KeyTable, powerOfTwo } from "./key-table.js";
import { Queues } from "./queues.js";

export type PolicyName = "tinylfu" | "lru";

const WINDOW = 0;
const PROBATION = 1;
const PROTECTED = 2;
const PROTECTED_SHARE = 0.8;
const LEAST_WINDOW_SHARE = 0.01;

/**
 * Decides what a cache keeps, by W-TinyLFU (Einziger, Friedman and Manes, 2017). New entries enter an LRU
 * window. One that leaves it joins the main space only if it is asked for more often than the entry that it
 * would push out. The main space is a segmented LRU: a hit moves an entry from probation to protection.
 *
 * The window's size adapts. Each side remembers the hashes that it dropped last; a miss on one of those
 * would have been a hit had that side been a little larger, so it grows. Plain LRU is all window.
 */
export class Policy {
  readonly #keys: KeyTable;
  readonly #evict: (slot: number) => void;
  readonly #queues: Queues;
  readonly #sketch: FrequencySketch | undefined;
  readonly #capacity: number;
  readonly #droppedByWindow: Int32Array;
  readonly #droppedByMain: Int32Array;
  #window: number;

  /** `evict` is told of a slot to give up, and must call {@link remove}. */
  constructor(
    name: PolicyName,
    slots: number,
    capacity: number,
    keys: KeyTable,
    evict: (slot: number) => void,
  ) {
    this.#keys = keys;
    this.#evict = evict;
    this.#queues = new Queues(3, slots);
    this.#sketch = name === "tinylfu" ? new FrequencySketch(slots) : undefined;
    this.#capacity = capacity;
    this.#window = this.#sketch ? capacity * LEAST_WINDOW_SHARE : capacity;
    this.#droppedByWindow = new Int32Array(powerOfTwo(slots / 16));
    this.#droppedByMain = new Int32Array(this.#droppedByWindow.length);
  }

  /** Notes that the key with this hash was asked for, whether it is there or not. */
  count(hash: number): void {
    this.#sketch?.count(hash);
  }

  /** Reads the memory that {@link count} will need. */
  peek(hash: number): number {
    return this.#sketch ? this.#sketch.peek(hash) : 0;
  }

  /** Notes a hit. */
  touch(slot: number): void {
    const queues = this.#queues;
    queues.move(slot, queues.queueOf(slot) === WINDOW ? WINDOW : PROTECTED);
    this.#demote();
  }

  /** Whether a key would get into the main space if it had to earn its place now. */
  favours(hash: number, weight: number): boolean {
    const victim = this.#victim();
    if (!this.#sketch || !victim || !this.#overfull(weight)) return true;
    return this.#sketch.estimate(hash) > Math.max(1, this.#sketch.estimate(this.#keys.hashOf(victim)));
  }

  /** Takes in a new slot, and evicts until all fits. The new slot itself may have to go. */
  add(slot: number, weight: number): void {
    const queues = this.#queues;
    if (this.#sketch) this.#adapt(this.#keys.hashOf(slot), weight);
    queues.add(WINDOW, slot, weight);
    while (queues.total(WINDOW) > this.#window) this.#admit(queues.oldest(WINDOW));
    while (this.#overfull()) this.#drop(this.#victim(), this.#droppedByMain);
  }

  remove(slot: number): void {
    this.#queues.remove(slot);
  }

  /** Moves the window's oldest entry to the main space, if there is room or it deserves a place. */
  #admit(candidate: number): void {
    const sketch = this.#sketch;
    while (this.#overfull()) {
      const victim = this.#victim();
      const keys = this.#keys;
      if (
        !sketch ||
        !victim ||
        sketch.estimate(keys.hashOf(candidate)) <= sketch.estimate(keys.hashOf(victim))
      ) {
        this.#drop(candidate, this.#droppedByWindow);
        return;
      }
      this.#drop(victim, this.#droppedByMain);
    }
    this.#queues.move(candidate, PROBATION);
  }

  #adapt(hash: number, step: number): void {
    const index = hash & (this.#droppedByWindow.length - 1);
    if (this.#droppedByWindow[index] === hash) {
      this.#window = Math.min(this.#window + step, this.#capacity);
      this.#demote();
    } else if (this.#droppedByMain[index] === hash) {
      this.#window = Math.max(this.#window - step, this.#capacity * LEAST_WINDOW_SHARE);
    }
  }

  #demote(): void {
    const queues = this.#queues;
    const room = (this.#capacity - this.#window) * PROTECTED_SHARE;
    while (queues.total(PROTECTED) > room) queues.move(queues.oldest(PROTECTED), PROBATION);
  }

  #drop(slot: number, dropped: Int32Array): void {
    const hash = this.#keys.hashOf(slot);
    dropped[hash & (dropped.length - 1)] = hash;
    this.#evict(slot);
  }

  #victim(): number {
    return this.#queues.oldest(PROBATION) || this.#queues.oldest(PROTECTED);
  }

  #overfull(added = 0): boolean {
    const queues = this.#queues;
    return queues.total(WINDOW) + queues.total(PROBATION) + queues.total(PROTECTED) + added > this.#capacity;
  }
}
