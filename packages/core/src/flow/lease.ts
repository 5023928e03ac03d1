/** How long a server, and then a client, trusts its cache without a word from the register. */
export const SERVER_LEASE_MS = 250;
export const CLIENT_LEASE_MS = 1000;
/** A renewal that takes longer is given up. */
const PATIENCE_MS = 1000;

/**
 * Trust that runs out unless it is renewed. A cache could else answer for ever from a register that was dropped
 * or restored. Whoever does that waits for the leases to run out, and so needs to tell nobody.
 */
export class Lease {
  readonly #ms: number;
  readonly #ask: (signal: AbortSignal) => Promise<void>;
  #since = -Infinity;
  #renewing: Promise<void> | undefined;
  /** The last renewal had no answer in time, so nobody is kept waiting for the next. */
  #stalled = false;

  /** If `ask` fails, the lease is not renewed, and those who waited go on without it. */
  constructor(ms: number, ask: (signal: AbortSignal) => Promise<void>) {
    this.#ms = ms;
    this.#ask = ask;
  }

  /** Whether there is no need to wait for {@link renew}. Past half time it starts that, so that steady work never waits. */
  holds(): boolean {
    const age = performance.now() - this.#since;
    if (age > this.#ms / 2 && (age < this.#ms || this.#stalled)) void this.renew();
    return age < this.#ms || this.#stalled;
  }

  renew(): Promise<void> {
    this.#renewing ??= this.#renew().finally(() => {
      this.#renewing = undefined;
    });
    return this.#renewing;
  }

  /** Takes note of an answer to a question that was asked at the time `since`. */
  extend(since: number): void {
    this.#since = Math.max(this.#since, since);
    this.#stalled = false;
  }

  revoke(): void {
    this.#since = -Infinity;
    this.#stalled = false;
  }

  async #renew(): Promise<void> {
    const since = performance.now();
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const timedOut = new Promise((_, reject) => signal.addEventListener("abort", reject));
    try {
      await Promise.race([this.#ask(signal), timedOut]);
      this.extend(since);
    } catch {
      this.#stalled = signal.aborted;
    }
  }
}
