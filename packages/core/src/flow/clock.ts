/** Two readings of the wall clock differ by up to this much from the steady one, through rounding alone. */
const JITTER_MS = 20;

/**
 * Makes a clock of milliseconds that never goes back, and that counts the time in which the machine was suspended.
 * `performance.now()` stands still then, so this adds each jump ahead of the wall clock.
 */
export function createClock(): () => number {
  let offset = Date.now() - performance.now();
  let missed = 0;
  return () => {
    const steady = performance.now();
    const jump = Date.now() - steady - offset;
    if (Math.abs(jump) > JITTER_MS) {
      offset += jump;
      missed += Math.max(jump, 0);
    }
    return steady + missed;
  };
}
