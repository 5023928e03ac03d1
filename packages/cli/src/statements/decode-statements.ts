import type { PackedValues, Register } from "@idem/client";
import {
  Batch,
  copyBytes,
  inGroups,
  MOST_NUMBERS,
  mapInOrder,
  type Numbered,
  Numbering,
  viewOf,
} from "@idem/core";
import { type IdRows, WIDTH } from "@idem/files";

const IDS_A_CALL = 10_000;
const RUNS_A_CALL = 8;
const CALLS_AT_ONCE = 3;
/** Past this, the terms that were fetched are forgotten. */
const MOST_BYTES = 48 * 2 ** 20;

type NumberedRows = IdRows & Numbered;

export interface DecodedRun extends Pick<IdRows, "lineOf"> {
  readonly terms: Batch;
}

/**
 * Gives each run of IDs as a batch with their terms, which is good until the next is asked for. The term of an unknown
 * ID is empty, as is that of an erased one, which is added to `erased` first. An ID is sent only the first time that it
 * comes, as far as memory allows.
 */
export async function* decodeStatements(
  runs: AsyncIterable<IdRows>,
  register: Register<string>,
  erased: Set<bigint>,
): AsyncGenerator<DecodedRun, void> {
  const numbering = new Numbering();
  async function* numbered(): AsyncGenerator<NumberedRows, void> {
    for await (const run of runs) yield { ...run, ...numbering.add(asKeys(run.ids), WIDTH) };
  }
  const fetch = async (group: NumberedRows[]): Promise<{ group: NumberedRows[]; values: PackedValues }> => {
    const asked = new BigInt64Array(group.reduce((count, { fresh }) => count + fresh.length, 0));
    let at = 0;
    for (const { ids, fresh } of group) for (const place of fresh) asked[at++] = ids[place] as bigint;
    const onErased = (i: number): unknown => erased.add(asked[i] as bigint);
    return { group, values: await register.packed.resolveMany(asked, { onErased }) };
  };

  const known = new KnownValues();
  const groups = inGroups(numbered(), ({ fresh }) => Math.max(fresh.length / IDS_A_CALL, 1 / RUNS_A_CALL));
  for await (const { group, values } of mapInOrder(groups, CALLS_AT_ONCE, fetch)) {
    let at = 0;
    for (const { ids, lineOf, numbers, fresh, first } of group) {
      known.learn(first, values, at, at + fresh.length);
      at += fresh.length;
      yield { terms: known.pick(numbers, ids), lineOf };
    }
    if (known.size > MOST_BYTES) numbering.forget();
  }
}

/** Each ID as a value of eight bytes; 0 as an empty one. */
function asKeys(ids: BigInt64Array): Batch {
  const bytes = new Uint8Array(ids.buffer, ids.byteOffset, ids.byteLength);
  const keys = new Batch(bytes, new Uint32Array(ids.length), new Uint32Array(ids.length), ids);
  for (let i = 0; i < keys.length; i++) {
    keys.starts[i] = i * ids.BYTES_PER_ELEMENT;
    keys.ends[i] = keys.start(i) + (keys.hasId(i) ? ids.BYTES_PER_ELEMENT : 0);
  }
  return keys;
}

/** The values of numbered IDs, end to end. */
class KnownValues {
  size = 0;
  #bytes = new Uint8Array(MOST_BYTES * 1.25);
  /** By number. The value of 0 is empty. */
  readonly #ends = new Uint32Array(MOST_NUMBERS + 1);

  learn(first: number, { bytes, starts, ends }: PackedValues, from: number, to: number): void {
    if (first === 1) this.size = 0;
    let size = 0;
    for (let i = from; i < to; i++) size += (ends[i] as number) - (starts[i] as number);
    if (this.size + size > this.#bytes.length) {
      const larger = new Uint8Array(Math.ceil((this.size + size) * 1.25));
      larger.set(this.#bytes.subarray(0, this.size));
      this.#bytes = larger;
    }
    const [source, target] = [viewOf(bytes), viewOf(this.#bytes)];
    for (let i = from; i < to; i++) {
      this.size = copyBytes(source, starts[i] as number, ends[i] as number, target, this.size);
      this.#ends[first + i - from] = this.size;
    }
  }

  pick(numbers: Int32Array, ids: BigInt64Array): Batch {
    const terms = new Batch(
      this.#bytes,
      new Uint32Array(numbers.length),
      new Uint32Array(numbers.length),
      ids,
    );
    for (let i = 0; i < numbers.length; i++) {
      const number = numbers[i] as number;
      if (number === 0) continue;
      terms.starts[i] = this.#ends[number - 1] as number;
      terms.ends[i] = this.#ends[number] as number;
    }
    return terms;
  }
}
