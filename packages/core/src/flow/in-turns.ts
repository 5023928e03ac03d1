import { nextTurn } from "../runtime.js";

const TURN_MS = 10;
/** The clock is read after this many characters. */
const STRIDE = 4096;

/** Visits each text, and lets other work run every few milliseconds, so that a large batch starves nobody. */
export async function inTurns(
  texts: readonly string[],
  visit: (text: string, index: number) => void,
  signal?: AbortSignal,
): Promise<void> {
  let turnEnd = performance.now() + TURN_MS;
  for (let i = 0, characters = 0; i < texts.length; i++) {
    const text = texts[i] as string;
    visit(text, i);
    characters += text.length + 1;
    if (characters < STRIDE) continue;
    characters = 0;
    if (performance.now() < turnEnd) continue;
    await nextTurn();
    signal?.throwIfAborted();
    turnEnd = performance.now() + TURN_MS;
  }
}
