import { nextTurn } from "../runtime.js";

const TURN_MS = 4;
/** The clock is read after this many bytes or characters. */
const STRIDE = 4096;

/**
 * Calls `step` for each index, and lets other work run every few milliseconds, so that a large batch starves nobody.
 * `step` gives the size of what it has worked on.
 */
export async function stepInTurns(
  count: number,
  step: (index: number) => number,
  signal?: AbortSignal,
): Promise<void> {
  for (let next = takeTurn(0, count, step); next < count; next = takeTurn(next, count, step)) {
    await nextTurn();
    signal?.throwIfAborted();
  }
}

/** {@link stepInTurns} over texts. */
export function inTurns(
  texts: readonly string[],
  visit: (text: string, index: number) => void,
  signal?: AbortSignal,
): Promise<void> {
  const step = (i: number): number => {
    const text = texts[i] as string;
    visit(text, i);
    return text.length;
  };
  return stepInTurns(texts.length, step, signal);
}

function takeTurn(from: number, count: number, step: (index: number) => number): number {
  const turnEnd = performance.now() + TURN_MS;
  for (let i = from, size = 0; i < count; i++) {
    size += step(i) + 1;
    if (size < STRIDE) continue;
    size = 0;
    if (performance.now() >= turnEnd) return i + 1;
  }
  return count;
}
