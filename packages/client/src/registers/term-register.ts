import {
  findPlaceFault,
  mapInOrder,
  PendingBatches,
  places,
  type Quad,
  quad,
  type Term,
  type TermInput,
  weigh,
} from "@idem/core";
import { toBatches } from "../batches/to-batches.js";
import { type CallOptions, iterateInScope } from "../calls/scope.js";
import { type IdInput, refuse, toId } from "../errors/arguments.js";
import { IdemError, rejected } from "../errors/idem-error.js";
import { type Register, RemoteRegister, type Source } from "./register.js";

/** A statement as IDs. The default graph is `0n`. */
export interface QuadIds<Id = bigint> {
  readonly subject: Id;
  readonly predicate: Id;
  readonly object: Id;
  readonly graph: Id;
}

/** It takes the terms and quads of any RDF/JS library, and gives ones that they take. */
export interface TermRegister extends Register<TermInput, Term> {
  registerQuad(quad: TermInput, options?: CallOptions): Promise<QuadIds>;
  /** Registers the terms of quads as they come, and yields a row for each, in order. */
  streamQuads(quads: Source<TermInput>, options?: CallOptions): AsyncGenerator<QuadIds, void>;
  /** An unknown ID is `not_found`. */
  resolveQuad(ids: QuadIds<IdInput>, options?: CallOptions): Promise<Quad>;
  resolveQuads(rows: Source<QuadIds<IdInput>>, options?: CallOptions): AsyncGenerator<Quad, void>;
}

export class RemoteTermRegister extends RemoteRegister<TermInput, Term> implements TermRegister {
  async registerQuad(given: TermInput, options?: CallOptions): Promise<QuadIds> {
    const terms = termsOf(given, 0);
    const [subject = 0n, predicate = 0n, object = 0n, graph = 0n] = await Promise.all(
      terms.map((term) => this.register(term, options)),
    );
    return { subject, predicate, object, graph };
  }

  async *streamQuads(quads: Source<TermInput>, options?: CallOptions): AsyncGenerator<QuadIds, void> {
    /** Of each batch, the terms of each quad. */
    const pending = new PendingBatches<TermInput[][]>();
    let read = 0;
    /** A failure of the input counts in quads already. */
    let inputFailure: unknown;
    async function* batches(): AsyncGenerator<TermInput[], void> {
      try {
        for await (const batch of toBatches(quads, (given) => termsOf(given, read++), weighTerms)) {
          pending.add(batch);
          yield batch.flat();
        }
      } catch (error) {
        inputFailure = error;
        throw error;
      }
    }
    let quadsDone = 0;
    try {
      for await (const ids of this.packed.streamBatches(batches(), {
        signal: options?.signal,
        timeoutMs: options?.timeoutMs,
      })) {
        let at = 0;
        for (const { length } of pending.take(ids).origin) {
          const idAt = (place: number): bigint => (place < length ? (ids[at + place] as bigint) : 0n);
          yield { subject: idAt(0), predicate: idAt(1), object: idAt(2), graph: idAt(3) };
          at += length;
          quadsDone++;
        }
      }
    } catch (error) {
      if (!(error instanceof IdemError && error.rejection) || error === inputFailure) throw error;
      const { origin = [], place } = pending.locate(error.rejection.index);
      const owners = origin.flatMap((terms, i) => terms.map(() => quadsDone + i));
      throw rejected("quads", { ...error.rejection, index: owners[place] ?? quadsDone });
    }
  }

  async resolveQuad(ids: QuadIds<IdInput>, options?: CallOptions): Promise<Quad> {
    const all = idsOf(ids);
    return toQuad(all, await Promise.all(all.map((id) => (id ? this.resolve(id, options) : undefined))), 0);
  }

  async *resolveQuads(rows: Source<QuadIds<IdInput>>, options?: CallOptions): AsyncGenerator<Quad, void> {
    const answers = iterateInScope(options, (signal) =>
      mapInOrder(toBatches(rows, idsOf), 2, async (batch) => {
        const distinct = [...new Set(batch.flat())];
        const terms = await this.resolveMany(distinct, { signal });
        return { batch, termOf: new Map(distinct.map((id, i) => [id, terms[i]])) };
      }),
    );
    let index = 0;
    for await (const { batch, termOf } of answers)
      for (const ids of batch)
        yield toQuad(
          ids,
          ids.map((id) => termOf.get(id)),
          index++,
        );
  }
}

/** Three, or four if the graph is not the default one. */
function termsOf(given: TermInput, index: number): TermInput[] {
  const named = given?.graph && given.graph.termType !== "DefaultGraph";
  return places.slice(0, named ? 4 : 3).map((place) => {
    const term = given?.[place];
    const message = term
      ? findPlaceFault(place, term.termType)
      : `expected a quad of RDF/JS, with a ${place}`;
    if (message) throw rejected("quads", { index, reason: "syntax", message });
    return term as TermInput;
  });
}

function weighTerms(terms: TermInput[]): number {
  return terms.reduce((sum, { value }) => sum + weigh(1, value?.length ?? 0), 0);
}

function idsOf(row: QuadIds<IdInput>): bigint[] {
  if (typeof row !== "object" || !row) refuse("{ subject, predicate, object, graph }", row);
  return places.map((place) => toId(place === "graph" ? (row.graph ?? 0n) : row[place]));
}

function toQuad(ids: bigint[], terms: (Term | undefined)[], index: number): Quad {
  for (const [i, place] of places.entries()) {
    const term = terms[i];
    if (place === "graph" && ids[i] === 0n) break;
    if (!term)
      throw new IdemError("not_found", `rows[${index}]: the ${place} ${ids[i]} is no ID of this register`);
    const fault = findPlaceFault(place, term.termType);
    if (fault) throw new IdemError("invalid_argument", `rows[${index}]: ${fault}`);
  }
  return quad(...(terms as [Term, Term, Term, Term?]));
}
