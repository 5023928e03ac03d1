import { badValue, checkBatchSize, rejectionOf } from "@idem/api";
import type { Rejection } from "@idem/api/proto";
import { InvalidValue, inTurns } from "@idem/core";
import type { Limits } from "../storage/limits.js";
import { COLLISION, type OpenRegister } from "../storage/storage.js";
import { type KindRules, rulesOf } from "./kinds.js";

export interface IdRequest {
  readonly values: readonly string[];
  readonly skipInvalid: boolean;
  /** Rewrites each value before it is checked. Throws `InvalidValue`. */
  readonly prepare?: (value: string) => string;
}

export interface IdAnswer {
  ids: bigint[];
  rejections: Rejection[];
  identity: string;
  generation: string;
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

  const ids = await register[method](await canonicalize(register, rules, request, reject, signal), signal);
  for (let index = 0; index < ids.length; index++) {
    const id = ids[index] as bigint;
    if (id >= 0n) continue;
    ids[index] = 0n;
    reject(index, whyNoId(id));
  }
  if (method === "register") {
    counts[ids.length === 1 ? "singleCalls" : "batchCalls"]++;
    counts.valuesRegistered += ids.length - rejections.length;
  }
  return {
    ids,
    rejections: rejections.sort((a, b) => a.index - b.index),
    identity: info.identity,
    generation,
  };
}

async function canonicalize(
  register: OpenRegister,
  rules: KindRules,
  { values, prepare }: IdRequest,
  reject: Reject,
  signal: AbortSignal,
): Promise<(string | undefined)[]> {
  const canonical: (string | undefined)[] = [];
  const refused: { index: number; error: InvalidValue; stored?: string }[] = [];
  const visit = (value: string, index: number): void => {
    let text: string | undefined;
    try {
      text = prepare ? prepare(value) : value;
      canonical.push(rules.canonical(text));
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      const stored = text && rules.storedForm(text, error);
      canonical.push(undefined);
      if (stored || refused.length > 0) refused.push({ index, error, stored });
      else reject(index, error);
    }
  };
  await inTurns(values, visit, signal);

  // A limit keeps out new values. One that got its ID under other limits keeps it.
  for (const { index, error, stored } of refused) {
    const [id = 0n] = stored ? await register.lookup([stored], signal) : [];
    if (id > 0n) canonical[index] = stored;
    else reject(index, error);
  }
  return canonical;
}

function whyNoId(code: bigint): InvalidValue {
  if (code === COLLISION)
    return new InvalidValue("hash_collision", "another value of this register has the same hash");
  const remedy = "`idem registers copy` moves to one that takes it";
  return new InvalidValue("too_long", `the value is too large for the adopted table's index; ${remedy}`);
}
