/**
 * Pairs each answer of a stream with the origin of its batch: whatever the caller made the batch from. Answers come in
 * the order of their batches. A stream gives a rejected value's index among all its values; here that becomes the
 * value's place in its batch.
 */
export class PendingBatches<Origin> {
  readonly #origins: Origin[] = [];
  #answered = 0;
  #rejected = new Map<number, string>();

  /** Call this before the batch is sent. */
  add(origin: Origin): void {
    this.#origins.push(origin);
  }

  /** For the stream's option of this name. */
  readonly onInvalid = ({ index, message }: { index: number; message: string }): void => {
    this.#rejected.set(index - this.#answered, message);
  };

  /** The origin of the batch that these IDs answer, and by their places why values of it were rejected. */
  take(ids: ArrayLike<unknown>): { origin: Origin; rejected: ReadonlyMap<number, string> } {
    const rejected = this.#rejected;
    this.#rejected = new Map();
    this.#answered += ids.length;
    return { origin: this.#origins.shift() as Origin, rejected };
  }

  /** Finds the value that a stream failed on, which is in the first batch with no answer. */
  locate(index: number): { origin: Origin | undefined; place: number } {
    return { origin: this.#origins[0], place: index - this.#answered };
  }
}
