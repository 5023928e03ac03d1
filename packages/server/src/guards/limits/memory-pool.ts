/** A call, as its pool sees it. */
interface Member {
  readonly waitingSince: number;
  readonly isAnswered: boolean;
  destroy(): void;
}

/** When room is short, a call that has waited this long for its caller gives way. */
const YIELD_AFTER_MS = 1000;

export interface PoolSize {
  readonly bytes: number;
  readonly calls: number;
  /** What each call may hold however full the room is. */
  readonly assuredBytes: number;
}

/** Calls that share one limit on memory. */
export class MemoryPool {
  /** Oldest first. */
  readonly calls = new Set<Member>();
  held = 0;

  readonly #size: PoolSize;

  constructor(size: PoolSize) {
    this.#size = size;
  }

  /** If there are too many, the oldest ends. To refuse the newest would let idle calls shut out a health check. */
  enter(call: Member): void {
    if (this.calls.size >= this.#size.calls) this.calls.values().next().value?.destroy();
    this.calls.add(call);
  }

  /** Whether `bytes` more fit. A call that is alone, with `own` bytes, always does. */
  fits(bytes: number, own: number, share: number): boolean {
    if (own + bytes <= this.#size.assuredBytes) return true;
    const fits = (): boolean => this.held === own || this.held + bytes <= this.#size.bytes * share;
    if (!fits()) this.endStalled(YIELD_AFTER_MS, fits);
    return fits();
  }

  endStalled(ms: number, enough = (): boolean => false): void {
    const before = performance.now() - ms;
    for (const call of this.calls) if (call.waitingSince < before && !enough()) call.destroy();
  }
}
