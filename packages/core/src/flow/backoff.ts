import { sleep } from "../runtime.js";

export interface RetryPolicy {
  /** How often to try again after the first failure. */
  readonly retries: number;
  /** The longest wait before the first retry. It doubles each time, up to `maxDelayMs`. */
  readonly delayMs: number;
  readonly maxDelayMs: number;
}

/** Waits before retry number `retry`, from 0. The wait is random in its upper half, so that callers spread out. */
export async function backOff(policy: RetryPolicy, retry: number, signal?: AbortSignal): Promise<void> {
  const longest = Math.min(policy.maxDelayMs, policy.delayMs * 2 ** retry);
  await sleep((longest * (1 + Math.random())) / 2, signal);
}

/** Runs `attempt` until it succeeds, fails with an error that is not transient, or has no retries left. */
export async function withRetries<Result>(
  policy: RetryPolicy,
  isTransient: (error: unknown) => boolean,
  attempt: () => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  for (let retry = 0; ; retry++) {
    signal?.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      signal?.throwIfAborted();
      if (retry >= policy.retries || !isTransient(error)) throw error;
      await backOff(policy, retry, signal);
    }
  }
}
