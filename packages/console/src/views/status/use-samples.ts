import type { RegisterInfo, Stats } from "@idem/client";
import { useEffect, useState } from "preact/hooks";
import { listRegisters } from "../../state/registers.js";
import { useSession } from "../../state/session.js";
import { type Sample, type Snapshot, sampleOf } from "./samples.js";

/** A snapshot counts the rows of small tables, so it is not asked for more often. */
export const EVERY_MS = 2000;
export const SPAN_MS = 60_000;
const PATIENCE_MS = 10_000;

export interface Watched {
  readonly samples: readonly Sample[];
  /** Of the last try, if that worked. */
  readonly stats?: Stats;
  /** Missing while the database is down. */
  readonly registers?: RegisterInfo[];
  readonly error?: Error;
}

/** Asks the server again and again while the page is in sight, also after a failure. */
export function useSamples(): Watched {
  const { idem } = useSession();
  const [watched, setWatched] = useState<Watched>({ samples: [] });
  useEffect(() => {
    const left = new AbortController();
    const { signal } = left;
    let last: Snapshot | undefined;
    const note = (sample: Sample, rest: Omit<Watched, "samples">): void => {
      if (signal.aborted) return;
      setWatched(({ samples }) => ({
        samples: [...samples.filter(({ time }) => time >= sample.time - SPAN_MS), sample],
        ...rest,
      }));
    };
    const poll = async (): Promise<void> => {
      try {
        const stats = await idem.admin.stats({ signal, timeoutMs: PATIENCE_MS });
        const now = { stats, time: performance.now() };
        const registers = isDatabaseUp(stats) ? await listRegisters(idem, signal) : undefined;
        note(sampleOf(last, now), { stats, registers });
        last = now;
      } catch (error) {
        note({ time: performance.now() }, { error: error as Error });
        last = undefined;
      }
    };
    (async (): Promise<void> => {
      while (!signal.aborted) {
        if (!document.hidden) await poll();
        await new Promise((resolve) => setTimeout(resolve, EVERY_MS));
      }
    })();
    return () => left.abort();
  }, [idem]);
  return watched;
}

export function isDatabaseUp({ registers, contexts }: Stats): boolean {
  return contexts.length > 0 || registers.some(({ rows }) => rows !== undefined);
}
