import type { Register } from "@idem/client";
import {
  Batch,
  inGroups,
  joinBatches,
  MOST_NUMBERS,
  type Numbered,
  Numbering,
  PendingBatches,
  places,
} from "@idem/core";
import { type BadStatement, type Statements, WIDTH, writeNQuads } from "@idem/files";

const TERMS_A_REQUEST = 10_000;
/** Runs wait in memory for their answer. */
const RUNS_A_REQUEST = 24;

export interface Run extends Statements {
  /** Of its file. */
  readonly name: string;
}

export interface EncodedRun {
  readonly name: string;
  /** The good statements: their subjects, predicates, objects and graphs. */
  readonly columns: BigInt64Array[];
  /** In order of line. */
  readonly bad: BadStatement[];
  /** Each term of a good statement is here at least once, in this run or an earlier one. */
  readonly used: Batch;
}

type NumberedRun = Run & Numbered;

/** Gives statements their IDs. A term is sent only the first time that it comes, as far as memory allows. */
export async function* encodeStatements(
  runs: AsyncIterable<Run>,
  register: Register<string>,
): AsyncGenerator<EncodedRun, void> {
  async function* numbered(): AsyncGenerator<NumberedRun, void> {
    const numbering = new Numbering();
    for await (const run of runs) yield { ...run, ...numbering.add(run.terms, WIDTH) };
  }
  const pending = new PendingBatches<NumberedRun[]>();
  async function* requests(): AsyncGenerator<Batch, void> {
    const shareOf = ({ fresh }: NumberedRun): number =>
      Math.max(fresh.length / TERMS_A_REQUEST, 1 / RUNS_A_REQUEST);
    for await (const group of inGroups(numbered(), shareOf)) {
      pending.add(group);
      yield joinBatches(group.map(({ terms, fresh }) => terms.pick(fresh)));
    }
  }

  const known = new KnownTerms();
  for await (const ids of register.packed.streamBatches(requests(), { onInvalid: pending.onInvalid })) {
    const { origin: group, rejected } = pending.take(ids);
    let at = 0;
    for (const run of group) {
      known.learn(run.first, ids.subarray(at, at + run.fresh.length), (i) => rejected.get(at + i));
      at += run.fresh.length;
      yield known.encode(run);
    }
  }
}

/** By the number of a term, its ID or why it has none. */
class KnownTerms {
  readonly #ids = Batch.ofIds(new BigInt64Array(MOST_NUMBERS + 1));
  readonly #faults = new Map<number, string | undefined>();
  readonly #isUsed = new Uint8Array(MOST_NUMBERS + 1);

  learn(first: number, ids: BigInt64Array, faultOf: (i: number) => string | undefined): void {
    if (first === 1) this.#faults.clear();
    this.#ids.ids.set(ids, first);
    this.#isUsed.fill(0, first, first + ids.length);
    for (let i = 0; i < ids.length; i++)
      if (!this.#ids.hasId(first + i)) this.#faults.set(first + i, faultOf(i));
  }

  encode({ name, terms, numbers, lineOf, bad: unread }: NumberedRun): EncodedRun {
    const columns = Array.from({ length: WIDTH }, () => Batch.ofIds(new BigInt64Array(terms.length / WIDTH)));
    const bad = [...unread];
    const firstUses: number[] = [];
    let rows = 0;
    for (let start = 0; start < terms.length; start += WIDTH) {
      const wrong =
        this.#faults.size === 0
          ? -1
          : numbers.subarray(start, start + WIDTH).findIndex((number) => this.#faults.has(number));
      if (wrong >= 0) {
        const text = Buffer.from(writeNQuads(terms.slice(start, start + WIDTH)))
          .toString()
          .trimEnd();
        bad.push({
          line: lineOf(start + wrong),
          text,
          fault: `in the ${places[wrong]}, ${this.#faults.get(numbers[start + wrong] as number)}`,
        });
        continue;
      }
      for (let place = 0; place < WIDTH; place++) {
        const number = numbers[start + place] as number;
        if (number === 0) continue;
        (columns[place] as Batch).copyId(rows, this.#ids, number);
        if (!this.#isUsed[number]) firstUses.push(start + place);
        this.#isUsed[number] = 1;
      }
      rows++;
    }
    const used = terms.pick(new Uint32Array(firstUses));
    for (let i = 0; i < used.length; i++)
      used.copyId(i, this.#ids, numbers[firstUses[i] as number] as number);
    return {
      name,
      columns: columns.map(({ ids }) => ids.subarray(0, rows)),
      bad: bad.sort((a, b) => a.line - b.line),
      used,
    };
  }
}
