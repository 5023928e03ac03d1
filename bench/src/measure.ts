import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** One way to do a piece of work. Each run gives a rate, in values a second. */
export type Contenders = Record<string, () => Promise<number>>;

export interface Figure {
  readonly median: number;
  readonly least: number;
  readonly most: number;
}

/** One line of the report. */
export interface Result {
  readonly work: string;
  readonly unit: string;
  /** How the peer was driven. */
  readonly drive?: string;
  /** Idem's comes first. */
  readonly figures: Record<string, Figure>;
  readonly targets: readonly Target[];
}

export interface Target {
  /** Such as "Idem / bare COPY". */
  readonly name: string;
  readonly value: number;
  readonly least?: number;
  readonly most?: number;
}

export function isMet({ value, least = -Infinity, most = Infinity }: Target): boolean {
  return value >= least && value <= most;
}

export function percentile(samples: readonly number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const place = (sorted.length - 1) * share;
  const [below = Number.NaN, above = Number.NaN] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

export function summarize(samples: readonly number[]): Figure {
  return { median: percentile(samples, 0.5), least: Math.min(...samples), most: Math.max(...samples) };
}

/** Runs the contenders in turn, round after round, so that a slow spell of the machine hits them all. */
export async function alternate(rounds: number, contenders: Contenders): Promise<Record<string, Figure>> {
  const runs = Object.entries(contenders).map(([name, run]) => ({ name, run, samples: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { run, samples } of round % 2 ? runs.toReversed() : runs) samples.push(await run());
  }
  return Object.fromEntries(runs.map(({ name, samples }) => [name, summarize(samples)]));
}

/** Rates beside each other. `least` is the multiple of each other contender that Idem is to reach. */
export function compared(
  work: string,
  figures: Record<string, Figure>,
  least: Record<string, number>,
  drive?: string,
): Result {
  const targets = Object.entries(least).flatMap(([name, multiple]) => {
    const [idem, other] = [figures.blocks ?? figures.Idem, figures[name]];
    return idem && other ? [{ name: `× ${name}`, value: idem.median / other.median, least: multiple }] : [];
  });
  return { work, unit: "a second", figures, targets, drive };
}

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

/** Times work. What was allocated to prepare it is swept first, so that the work is not charged for that. */
export async function seconds(work: () => unknown): Promise<number> {
  collectGarbage();
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Figures that were measured once. */
export function single(figures: Record<string, number>): Record<string, Figure> {
  return Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, summarize([value])]));
}
