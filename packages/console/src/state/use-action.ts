import { useEffect, useState } from "preact/hooks";
import { useSession } from "./session.js";

export interface Action<Result> {
  readonly isBusy: boolean;
  readonly result?: Result;
  readonly error?: Error;
  start(work: () => Promise<Result>): void;
}

/** Work that a button starts. It runs one at a time. */
export function useAction<Result>(): Action<Result> {
  const { token } = useSession();
  const [state, setState] = useState<Omit<Action<Result>, "start">>({ isBusy: false });
  // A refusal was of the token before.
  useEffect(() => setState((old) => (old.error ? { isBusy: false } : old)), [token]);

  const start = (work: () => Promise<Result>): void => {
    if (state.isBusy) return;
    setState({ isBusy: true });
    work().then(
      (result) => setState({ isBusy: false, result }),
      (error) => setState({ isBusy: false, error }),
    );
  };
  return { ...state, start };
}
