import type { Register } from "@idem/client";
import type { Batch } from "@idem/core";
import { pickEntries } from "./entries.js";

type IdStream = Register<string>["packed"]["streamBatches"];

/** The IDs that a run has created, each from its answer until it is taken. */
export class CreatedIds {
  readonly #ids = new Set<bigint>();

  constructor(private readonly onTaken: () => void) {}

  /** The same stream, which notes here what it creates. */
  watch(stream: IdStream): IdStream {
    const created = this.#ids;
    return async function* (batches, options) {
      const indexes: number[] = [];
      let answered = 0;
      for await (const ids of stream(batches, { ...options, onCreated: (index) => indexes.push(index) })) {
        for (const index of indexes.splice(0)) created.add(ids[index - answered] as bigint);
        answered += ids.length;
        yield ids;
      }
    };
  }

  /** True only once for an ID, and only if it is new. */
  readonly take = (id: bigint): boolean => {
    const isNew = this.#ids.delete(id);
    if (isNew) this.onTaken();
    return isNew;
  };

  takeAll(entries: Batch): Batch {
    const places: number[] = [];
    for (let i = 0; i < entries.length && this.#ids.size > 0; i++)
      if (this.take(entries.ids[i] as bigint)) places.push(i);
    return pickEntries(entries, places);
  }
}
