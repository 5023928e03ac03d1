import { setTimeout } from "node:timers/promises";

/** Every running server looks at its registers at least once in this time. */
const GRACE_MS = 2000;

/**
 * A database that has restarted may have come back from a snapshot, and only the server that gave out the lost IDs
 * can tell. So a server that sees a restart draws no ID until the others have had time to look.
 */
export class Restarts {
  /** The start time of the PostgreSQL that IDs may be drawn from. */
  trusted = 0n;
  /** Resolves once the last restart that was seen is trusted. */
  settled: Promise<void> = Promise.resolve();
  #seen = 0n;

  see(startTime: bigint): void {
    if (startTime === this.#seen) return;
    if (this.#seen === 0n) this.trusted = startTime;
    else {
      this.settled = setTimeout(GRACE_MS, undefined, { ref: false }).then(() => {
        if (this.#seen === startTime) this.trusted = startTime;
      });
    }
    this.#seen = startTime;
  }
}
