import { setTimeout } from "node:timers/promises";
import type { Turn } from "@idem/service";
import type { Request } from "../http/http-types.js";

/** A request that takes longer than this to arrive whole keeps no later one waiting. */
const PATIENCE_MS = 2000;

/** One request in line. */
class Place {
  /** Unknown until the request has been read. */
  register: string | undefined;
  readonly since = performance.now();
  #changed: Promise<void> | undefined;
  #tell: (() => void) | undefined;

  get changed(): Promise<void> {
    this.#changed ??= new Promise((resolve) => {
      this.#tell = resolve;
    });
    return this.#changed;
  }

  tell(): void {
    this.#tell?.();
    this.#changed = undefined;
  }
}

/**
 * The order in which one connection's registrations began. A client cuts a large input into requests that overlap, and
 * a later one is often read first. Blocks number them in this order all the same.
 */
export class ArrivalOrder {
  static readonly #byConnection = new WeakMap<object, ArrivalOrder>();
  readonly #line = new Set<Place>();

  static of(request: Request): ArrivalOrder {
    const connection = ("stream" in request && request.stream.session) || request.socket;
    const order = ArrivalOrder.#byConnection.get(connection) ?? new ArrivalOrder();
    ArrivalOrder.#byConnection.set(connection, order);
    return order;
  }

  /** Keeps a place for a request that has begun to arrive. `claim` names its register; `pass` gives the place up. */
  join(): { claim(register: string): Turn; pass(): void } {
    const place = new Place();
    this.#line.add(place);
    const pass = (): void => {
      this.#line.delete(place);
      place.tell();
    };
    const claim = (register: string): Turn => {
      place.register = register;
      place.tell();
      return { wait: () => this.#wait(place), pass };
    };
    return { claim, pass };
  }

  async #wait(place: Place): Promise<void> {
    for (const earlier of this.#line) {
      if (earlier === place || !this.#line.has(place)) return;
      const patienceMs = earlier.since + PATIENCE_MS - performance.now();
      if (earlier.register === undefined && patienceMs > 0)
        await Promise.race([earlier.changed, setTimeout(patienceMs, undefined, { ref: false })]);
      if (earlier.register === place.register && this.#line.has(earlier)) await earlier.changed;
    }
  }
}
