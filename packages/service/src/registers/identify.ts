import { badValue, checkBatchSize, rejectionOf } from "@idem/api";
import type { Rejection } from "@idem/api/proto";
import {
  Batch,
  BatchBuilder,
  batchOf,
  checkWellFormed,
  firstPlaces,
  InvalidValue,
  stepInTurns,
} from "@idem/core";
import { quote } from "@idem/prefixes";
import type { Limits } from "../storage/limits.js";
import { BLOCKED, COLLISION, type OpenRegister, type Turn } from "../storage/storage.js";
import { type KindRules, rulesOf } from "./kinds.js";

export interface IdRequest {
  /** As they came in protobuf, or else as texts. */
  readonly values: Batch | readonly string[];
  readonly skipInvalid: boolean;
  readonly turn: Turn;
  readonly reportCreated?: boolean;
  /** Rewrites each value before it is checked. Throws `InvalidValue`. */
  readonly prepare?: (value: string) => string;
}

export interface IdAnswer {
  values: Batch;
  rejections: Rejection[];
  identity: string;
  generation: string;
  created?: number[];
  reportsCreated?: boolean;
}

type Reject = (index: number, error: InvalidValue) => void;

/** Gives values their IDs. The whole batch is checked before any of it is stored. */
export async function identify(
  register: OpenRegister,
  method: "register" | "lookup",
  request: IdRequest,
  limits: Limits,
  signal: AbortSignal,
): Promise<IdAnswer> {
  checkBatchSize(request.values.length, limits.maxBatchValues);
  const { info, generation, counts } = register;
  const rules = rulesOf(info, limits);
  const rejections: Rejection[] = [];
  const reject: Reject = (index, error) => {
    if (!request.skipInvalid) throw badValue(rules.field, rejectionOf(index, error));
    rejections.push(rejectionOf(index, error));
  };

  const values = await canonicalize(register, rules, request, reject, signal);
  await register[method](values, signal, request.turn);
  for (let index = 0; index < values.length; index++) {
    if (values.idHigh(index) >= 0) continue;
    reject(index, whyNoId(values.ids[index] as bigint));
    values.setId(index, 0, 0);
  }
  if (method === "register") {
    counts[values.length === 1 ? "singleCalls" : "batchCalls"]++;
    counts.valuesRegistered += values.length - rejections.length;
  }
  return {
    values,
    rejections: rejections.sort((a, b) => a.index - b.index),
    identity: info.identity,
    generation,
    ...(request.reportCreated && { created: createdIn(values), reportsCreated: true }),
  };
}

function createdIn({ ids, created }: Batch): number[] {
  return firstPlaces(
    ids,
    [...created.keys()].filter((i) => created[i]),
  );
}

/** A value that is refused becomes an empty one. */
async function canonicalize(
  register: OpenRegister,
  rules: KindRules,
  request: IdRequest,
  reject: Reject,
  signal: AbortSignal,
): Promise<Batch> {
  const { given, faults } = await toBatch(request, signal);
  const plain = await countPlain(given, rules, signal);
  // The IDs are its own, since a call may be tried again with the same request.
  if (plain === given.length) return new Batch(given.bytes, given.starts, given.ends);
  const canonical = new BatchBuilder(given.length, given.totalSize);
  const refused: { index: number; error: InvalidValue }[] = [];
  const step = (index: number): number => {
    try {
      if (faults.size > 0 && faults.has(index)) throw faults.get(index);
      if (index < plain) canonical.addBytes(given.view, given.start(index), given.end(index));
      else rules.addCanonical(canonical, given, index);
    } catch (thrown) {
      if (!(thrown instanceof InvalidValue)) throw thrown;
      const stored = storedFormOf(register, given.text(index), thrown);
      const error = withExpansion(thrown, request, given, index);
      canonical.addText(stored);
      if (stored || refused.length > 0) refused.push({ index, error });
      else reject(index, error);
    }
    return given.size(index);
  };
  await stepInTurns(given.length, step, signal);
  const values = canonical.build();
  if (refused.length === 0) return values;

  // A limit keeps out new values. One that got its ID under other limits keeps it.
  const doubtful = values.pick(Uint32Array.from(refused, ({ index }) => index));
  await register.lookup(doubtful, signal);
  const kept = new Batch(values.bytes, values.starts, values.ends.slice());
  for (const [i, { index, error }] of refused.entries()) {
    if ((doubtful.ids[i] as bigint) > 0n) continue;
    reject(index, error);
    kept.ends[index] = kept.start(index);
  }
  return kept;
}

/** The form in which a value that only a limit has refused may be stored all the same, or "". */
function storedFormOf(
  { findsAnyText }: OpenRegister,
  text: string,
  { reason, canonical }: InvalidValue,
): string {
  const isPastLimit = ["too_long", "too_deep", "number_too_long"].includes(reason);
  return canonical ?? (findsAnyText && isPastLimit ? text : "");
}

/** How many values come before the first that is not plain. */
async function countPlain(values: Batch, { isPlain }: KindRules, signal: AbortSignal): Promise<number> {
  let count = 0;
  const step = (index: number): number =>
    count === index && isPlain?.(values, index) ? values.size(count++) : 0;
  await stepInTurns(values.length, step, signal);
  return count;
}

/** Texts and CURIEs become bytes here. `faults` has, by index, why some could not. */
async function toBatch(
  { values, prepare }: IdRequest,
  signal: AbortSignal,
): Promise<{ given: Batch; faults: Map<number, InvalidValue> }> {
  const faults = new Map<number, InvalidValue>();
  if (values instanceof Batch && !prepare) return { given: values, faults };
  const texts: string[] = [];
  const step = (index: number): number => {
    const value = values instanceof Batch ? values.text(index) : (values[index] as string);
    try {
      const text = prepare ? prepare(value) : value;
      checkWellFormed(text);
      texts.push(text);
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      faults.set(index, error);
      texts.push("");
    }
    return value.length;
  };
  await stepInTurns(values.length, step, signal);
  return { given: batchOf(texts), faults };
}

/** A position in a message counts in the URI, which one who sent a CURIE has not seen. */
function withExpansion(
  error: InvalidValue,
  { values, prepare }: IdRequest,
  given: Batch,
  index: number,
): InvalidValue {
  if (!prepare || given.size(index) === 0 || !["syntax", "nul"].includes(error.reason)) return error;
  const uri = given.text(index);
  if (uri === (values instanceof Batch ? values.text(index) : values[index])) return error;
  return new InvalidValue(error.reason, `${error.message}; the position is in its expansion, ${quote(uri)}`);
}

function whyNoId(code: bigint): InvalidValue {
  if (code === BLOCKED)
    return new InvalidValue("blocked", "the value was erased from this register, and is blocked");
  if (code === COLLISION)
    return new InvalidValue("hash_collision", "another value of this register has the same hash");
  const remedy = "`idem registers copy` moves to one that takes it";
  return new InvalidValue("too_long", `the value is too large for the adopted table's index; ${remedy}`);
}
