/** A fixed number of first-in, first-out queues of weighted slots, linked through typed arrays. */
export class Queues {
  readonly #newer: Int32Array;
  readonly #older: Int32Array;
  readonly #queueOf: Uint8Array;
  /** By slot; and at each queue's anchor, its total. */
  readonly #weights: Float64Array;
  /** Each queue is a ring through an anchor, which lies past the last slot. */
  readonly #anchors: number;

  constructor(queues: number, slots: number) {
    this.#anchors = slots + 1;
    const size = this.#anchors + queues;
    this.#newer = new Int32Array(size);
    this.#older = new Int32Array(size);
    this.#queueOf = new Uint8Array(size);
    this.#weights = new Float64Array(size);
    for (let anchor = this.#anchors; anchor < size; anchor++) this.#link(anchor, anchor);
  }

  /** The weight of all slots in a queue. */
  total(queue: number): number {
    return this.weightOf(this.#anchors + queue);
  }

  /** The slot that has been in the queue longest, or 0. */
  oldest(queue: number): number {
    const slot = this.#newer[this.#anchors + queue] as number;
    return slot < this.#anchors ? slot : 0;
  }

  queueOf(slot: number): number {
    return this.#queueOf[slot] as number;
  }

  weightOf(slot: number): number {
    return this.#weights[slot] as number;
  }

  add(queue: number, slot: number, weight: number): void {
    const anchor = this.#anchors + queue;
    this.#link(this.#older[anchor] as number, slot);
    this.#link(slot, anchor);
    this.#queueOf[slot] = queue;
    this.#weights[slot] = weight;
    this.#weights[anchor] = this.weightOf(anchor) + weight;
  }

  remove(slot: number): void {
    const anchor = this.#anchors + this.queueOf(slot);
    this.#link(this.#older[slot] as number, this.#newer[slot] as number);
    this.#weights[anchor] = this.weightOf(anchor) - this.weightOf(slot);
  }

  /** Makes a slot the newest of a queue, which may be its own. */
  move(slot: number, queue: number): void {
    this.remove(slot);
    this.add(queue, slot, this.weightOf(slot));
  }

  #link(older: number, newer: number): void {
    this.#newer[older] = newer;
    this.#older[newer] = older;
  }
}
