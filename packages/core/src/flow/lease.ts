import { sleep } from "../runtime.js";
import { createClock } from "./clock.js";

/** How long a server, and then a client, trusts its cache without a word from the register. */
export const SERVER_LEASE_MS = 250;
export const CLIENT_LEASE_MS = 1000;
/** The other end is out of reach once it has been silent for a round, in which we listened without a break. */
const ROUND_MS = 1000;
const PING_AFTER_MS = 550;
/** Listening goes in steps. One that takes as long as a pause shows that our own process was held up. */
const STEP_MS = 50;
const PAUSE_MS = 250;
/** A silent end is asked again and again, until the cache has had no caller for this long. */
const IDLE_MS = 2000;

/** The end that has the register. */
interface OtherEnd {
  /**
   * Asks about the register, and empties the cache if need be. It gives false if it could not get through, and
   * rejects if the other end is there but cannot tell.
   */
  ask(signal: AbortSignal): Promise<boolean>;
  /** Whether the other end is there, by a question that waits for no register. It never rejects. */
  ping(signal: AbortSignal): Promise<boolean>;
}

/**
 * Trust that runs out unless it is renewed. A cache could else answer for ever from a register that was dropped
 * or restored. Whoever does that waits for the leases to run out, and so needs to tell nobody.
 *
 * Proof that the other end is out of reach renews it just as an answer does, and runs out just as soon.
 */
export class Lease {
  /** The clock by which {@link extend} is told a time. */
  readonly now: () => number = createClock();
  readonly #ms: number;
  readonly #other: OtherEnd;
  #since = -Infinity;
  #revokedAt = -Infinity;
  #heardAt = -Infinity;
  #usedAt = -Infinity;
  /** How long an end that is there has for its answer. It grows, since the answer may be slow as well as lost. */
  #rounds = 1;
  #renewing: Promise<void> | undefined;

  constructor(ms: number, other: OtherEnd) {
    this.#ms = ms;
    this.#other = other;
  }

  /** Whether there is no need to wait for {@link renew}. Past half time it starts that, so that steady work never waits. */
  holds(): boolean {
    this.#usedAt = this.now();
    const age = this.#usedAt - this.#since;
    if (age >= this.#ms) return false;
    if (age > this.#ms / 2) this.#renewUnawaited(false);
    return true;
  }

  /** Waits until the lease covers the moment of this call. A renewal that was under way may be too old for that. */
  async renew(): Promise<void> {
    const oldest = this.now() - this.#ms;
    while (this.#since <= oldest) await this.#renewOnce(false);
  }

  /** Takes note of an answer to a question that was asked at the time `since`. */
  extend(since: number): void {
    this.#heardAt = this.now();
    this.#rounds = 1;
    this.#trust(since);
  }

  /** Ends the lease. Only a question that is asked from now on can renew it. */
  revoke(): void {
    this.#since = -Infinity;
    this.#revokedAt = this.now();
    this.#heardAt = this.#revokedAt;
  }

  #trust(since: number): void {
    if (since >= this.#revokedAt) this.#since = Math.max(this.#since, since);
  }

  /** If it fails, the lease runs out, and the next caller learns why. */
  #renewUnawaited(followsSilence: boolean): void {
    if (!this.#renewing) this.#renewOnce(followsSilence).catch(() => undefined);
  }

  #renewOnce(followsSilence: boolean): Promise<void> {
    if (this.#renewing) return this.#renewing;
    const ended = new AbortController();
    this.#renewing = Promise.race([this.#ask(ended.signal), this.#wait(followsSilence, ended.signal)])
      .finally(() => {
        ended.abort();
        this.#renewing = undefined;
      })
      .then((isSilent) => {
        // With no gap between the questions, callers need not wait for the silence to be proved again.
        if (isSilent && this.now() - this.#usedAt < IDLE_MS) this.#renewUnawaited(true);
      });
    return this.#renewing;
  }

  /** Asks until it has an answer, or has failed to get through twice in a row. */
  async #ask(signal: AbortSignal): Promise<void> {
    let hasFailed = false;
    for (;;) {
      const since = this.now();
      const gotThrough = await this.#other.ask(signal);
      signal.throwIfAborted();
      if (gotThrough) return this.extend(since);
      // It takes two prompt failures in a row. A single one may come from a connection that broke long ago,
      // and a slow one from a pause of this process.
      const isPrompt = this.now() - since < PAUSE_MS;
      if (isPrompt && hasFailed) return this.#trust(since);
      hasFailed = isPrompt;
      await sleep(STEP_MS, signal);
    }
  }

  /** Ends when a question is to be given up, and tells whether that is for silence. */
  async #wait(followsSilence: boolean, signal: AbortSignal): Promise<boolean> {
    for (let round = 0; round < this.#rounds; round++)
      if (await this.#listen(followsSilence && round === 0, signal)) return true;
    this.#rounds *= 2;
    return false;
  }

  /** One round. It tells whether the other end was silent throughout: to a ping, and to other calls too. */
  async #listen(followsSilence: boolean, signal: AbortSignal): Promise<boolean> {
    const start = this.now();
    let hasPinged = false;
    for (let last = start; last - start < ROUND_MS; ) {
      await sleep(STEP_MS, signal);
      const now = this.now();
      // After a pause the answer may be waiting in the socket, so the round starts anew.
      if (now - last >= PAUSE_MS) return this.#listen(false, signal);
      last = now;
      if (!hasPinged && now - start >= PING_AFTER_MS) {
        hasPinged = true;
        void this.#ping(signal);
      }
      if (this.#heardAt <= start && (followsSilence || now - start >= ROUND_MS)) this.#trust(now);
    }
    return this.#heardAt <= start;
  }

  async #ping(signal: AbortSignal): Promise<void> {
    if (await this.#other.ping(signal)) this.#heardAt = this.now();
  }
}
