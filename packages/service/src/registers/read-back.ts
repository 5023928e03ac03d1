// The way back, from IDs to values. No answer is built that is too large to send.

import { checkBatchSize, invalidArgument, unseal } from "@idem/api";
import type { QueryJsonRequest, ResolveJsonRequest, ResolveUrisRequest } from "@idem/api/proto";
import { canonicalJson, InvalidValue } from "@idem/core";
import { type Limits, pageSizeOf } from "../storage/limits.js";
import type { OpenRegister, Values } from "../storage/storage.js";

export async function resolve(
  register: OpenRegister,
  request: ResolveUrisRequest | ResolveJsonRequest,
  limits: Limits,
  signal: AbortSignal,
): Promise<Values & { erased: number[] }> {
  const ids = unseal(request)?.ids ?? BigInt64Array.from(request.ids);
  checkBatchSize(ids.length, limits.maxBatchValues);
  const { info, erasures } = register;
  const entries = await register.resolve(ids, signal);
  const empty = info.erased ? [...ids.keys()].filter((i) => entries.size(i) === 0) : [];
  const gone = await erasures.among(
    BigInt64Array.from(empty, (i) => ids[i] as bigint),
    signal,
  );
  return { entries, identity: info.identity, erased: empty.filter((i) => gone.has(ids[i] as bigint)) };
}

export async function query(
  register: OpenRegister,
  { contains, pageSize, afterId }: QueryJsonRequest,
  limits: Limits,
  signal: AbortSignal,
): Promise<Values & { nextAfterId: bigint }> {
  let pattern: string;
  try {
    pattern = canonicalJson(contains, limits);
  } catch (error) {
    throw error instanceof InvalidValue ? invalidArgument(`contains: ${error.message}`) : error;
  }
  const most = pageSizeOf(limits);
  const size = { bytes: most.bytes, rows: Math.min(pageSize || 100, most.rows) };
  const { entries, more } = await register.query(pattern, afterId, size, signal);
  return { entries, identity: register.info.identity, nextAfterId: more ? (entries.ids.at(-1) ?? 0n) : 0n };
}
