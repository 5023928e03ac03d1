import { setTimeout } from "node:timers/promises";

/** In this time a running server notices a restart, and in the next it looks at each of its registers. */
const GRACE_MS = 2000;
const GRACE_MS_A_REGISTER = 5;

/**
 * A database that has restarted may have come back from a snapshot, and only the server that gave out the lost IDs
 * can tell. So a server that sees a restart draws no ID until the others have had time to look.
 */
export class Restarts {
  /** The start time of the PostgreSQL that was seen last. */
  seen = 0n;
  /** The start time of the PostgreSQL that IDs may be drawn from. */
  trusted = 0n;
  /** Resolves once the last restart that was seen is trusted. */
  settled: Promise<void> = Promise.resolve();
  /** How many there are. */
  registers = 0;

  see(startTime: bigint): void {
    if (startTime === this.seen) return;
    this.seen = startTime;
    this.settled = this.#trustLater(startTime);
  }

  /** At the server's start, for a PostgreSQL that has been up for long, or that no other server can have used. */
  trust(startTime: bigint): void {
    this.seen = startTime;
    this.trusted = startTime;
  }

  async #trustLater(startTime: bigint): Promise<void> {
    await setTimeout(GRACE_MS, undefined, { ref: false });
    await setTimeout(this.registers * GRACE_MS_A_REGISTER, undefined, { ref: false });
    if (this.seen === startTime) this.trusted = startTime;
  }
}
