// The way back, from IDs to values. No answer is built that is too large to send.

import { checkBatchSize, invalidArgument } from "@idem/api";
import type { QueryJsonRequest } from "@idem/api/proto";
import { canonicalJson, InvalidValue } from "@idem/core";
import { type Limits, pageSizeOf } from "../storage/limits.js";
import type { OpenRegister, Values } from "../storage/storage.js";

export async function resolve(
  register: OpenRegister,
  ids: bigint[],
  limits: Limits,
  signal: AbortSignal,
): Promise<Values> {
  checkBatchSize(ids.length, limits.maxBatchValues);
  return {
    entries: await register.resolve(BigInt64Array.from(ids), signal),
    identity: register.info.identity,
  };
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
