import type { Client } from "@idem/client";
import { useEffect, useState } from "preact/hooks";
import { useSession } from "./session.js";

/** With neither a value nor an error, it is loading. */
export interface Load<Value> {
  readonly value?: Value;
  readonly error?: Error;
  /** Asks again, and keeps the value until the answer comes. */
  reload(): void;
}

type Outcome<Value> = { readonly key: unknown; readonly value?: Value; readonly error?: Error };

/** Reads from the server, and again when `key` or the token changes. It never gives the answer for another key. */
export function useLoad<Value>(
  read: (idem: Client, signal: AbortSignal) => Promise<Value>,
  key?: unknown,
): Load<Value> {
  const { idem } = useSession();
  const [outcome, setOutcome] = useState<Outcome<Value>>();
  const [round, setRound] = useState(0);
  useEffect(() => {
    const call = new AbortController();
    const settle = (result: Omit<Outcome<Value>, "key">): void => {
      if (!call.signal.aborted) setOutcome({ key, ...result });
    };
    read(idem, call.signal).then(
      (value) => settle({ value }),
      (error) => settle({ error }),
    );
    return () => call.abort();
  }, [idem, key, round]);

  const current = outcome?.key === key ? outcome : undefined;
  const reload = (): void => {
    if (current?.error) setOutcome(undefined);
    setRound((count) => count + 1);
  };
  return { value: current?.value, error: current?.error, reload };
}
