import type { CallOptions as ConnectOptions } from "@connectrpc/connect";
import type { WatchPrefixesResponse } from "@idem/api/proto";
import { backOff } from "@idem/core";
import { applyChange, type Change, Converter, toRecord } from "@idem/prefixes";
import type { Caller } from "../calls/caller.js";
import { readCallOptions, Scope } from "../calls/scope.js";
import { toIdemError } from "../errors/idem-error.js";
import type { WatchOptions } from "./prefixes.js";

const afterOutage = { retries: Infinity, delayMs: 1000, maxDelayMs: 1000 };

/** Resolves once a converter has every record of a watch, and then keeps it current. */
export function follow(
  open: (options: ConnectOptions) => AsyncIterable<WatchPrefixesResponse>,
  caller: Caller,
  options: WatchOptions | undefined,
): Promise<Converter> {
  const { onChange, onError } = readCallOptions(options, { onChange: "function", onError: "function" });
  const converter = new Converter();
  const scope = new Scope(options);

  /** Each connection starts from nothing, so its first change replaces all that there is. */
  async function* changes(call: ConnectOptions): AsyncGenerator<Change, void> {
    let change: Change = { removed: [...converter].map(({ prefix }) => prefix), added: [] };
    for await (const { removed, added, complete } of open(call)) {
      for (const prefix of removed) change.removed.push(prefix);
      for (const record of added) change.added.push(toRecord(record));
      if (!complete) continue;
      yield change;
      change = { removed: [], added: [] };
    }
  }

  return new Promise((resolve, reject) => {
    let ready = false;
    const run = async (): Promise<void> => {
      for (;;) {
        try {
          for await (const change of caller.stream(changes, scope.signal)) {
            applyChange(converter, change);
            if (ready && onChange) queueMicrotask(onChange);
            ready = true;
            scope.liftDeadline();
            resolve(converter);
          }
        } catch (error) {
          if (!ready || scope.signal.aborted || caller.closed) throw error;
          if (onError) queueMicrotask(() => onError(toIdemError(error)));
        }
        await backOff(afterOutage, 0, scope.signal);
      }
    };
    run()
      .catch(reject)
      .finally(() => scope.close());
  });
}
