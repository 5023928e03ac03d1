// The way back, from IDs to values. No answer is built that is too large to send.

import { answerBudget, checkBatchSize, invalidArgument } from "@idem/api";
import type { QueryJsonRequest } from "@idem/api/proto";
import { canonicalJson, InvalidValue, utf8Length } from "@idem/core";
import { inPages, type Limits, pageSizeOf } from "../storage/limits.js";
import type { OpenRegister, Values } from "../storage/storage.js";

export async function resolve(
  register: OpenRegister,
  ids: bigint[],
  limits: Limits,
  signal: AbortSignal,
): Promise<Values> {
  checkBatchSize(ids.length, limits.maxBatchValues);
  const values = await register.resolve(ids, signal);
  const spend = answerBudget(limits.maxMessageBytes);
  for (const value of values) spend(value === undefined ? Infinity : utf8Length(value));
  return { ids, values: values as string[], identity: register.info.identity };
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
  const { ids, values, more } = await register.query(pattern, afterId, size, signal);
  return { ids, values, identity: register.info.identity, nextAfterId: more ? (ids.at(-1) ?? 0n) : 0n };
}

/** Cuts a page into pages that fit a message. The storage measured URIs, and a CURIE can be longer than its URI. */
export function* splitPage(page: Values, limits: Limits): Generator<Values, void> {
  let start = 0;
  for (const values of inPages(page.values, utf8Length, limits)) {
    yield { ids: page.ids.slice(start, start + values.length), values, identity: page.identity };
    start += values.length;
  }
}
