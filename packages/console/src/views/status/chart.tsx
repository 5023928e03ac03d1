import type { VNode } from "preact";
import { Card } from "../../parts/layout.js";
import type { Sample } from "./samples.js";
import { SPAN_MS } from "./use-samples.js";

type Figure = Exclude<keyof Sample, "time">;
type Point = readonly [x: number, y: number];

interface Props {
  readonly title: string;
  readonly samples: readonly Sample[];
  /** What each line is called. */
  readonly lines: Partial<Record<Figure, string>>;
  /** The scale goes at least this high. */
  readonly least: number;
  readonly format: (value: number) => string;
}

/** The last minute of one or two figures, under their values now. It is drawn on a square of 100, and stretched. */
export function Chart({ title, samples, lines, least, format }: Props): VNode {
  const figures = Object.keys(lines) as Figure[];
  const highest = Math.max(0, ...samples.flatMap((sample) => figures.map((figure) => sample[figure] ?? 0)));
  const top = highest <= least ? least : roundUp(highest);
  const latest = samples.at(-1);
  return (
    <Card title={title}>
      <dl class="legend">
        {figures.map((figure, i) => (
          <div key={figure} class={`series-${i}`}>
            <dt>{lines[figure]}</dt>
            <dd>{latest?.[figure] === undefined ? "–" : format(latest[figure])}</dd>
          </div>
        ))}
      </dl>
      <div class="axis">{format(top)}</div>
      <svg
        class="chart"
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        role="img"
        aria-label={`${title}: at most ${format(highest)} in the last minute`}
      >
        <path class="grid" d="M0 0H100M0 50H100M0 100H100" />
        {figures.map((figure, i) => {
          const runs = runsOf(samples, figure, top);
          return (
            <g key={figure} class={`series-${i}`}>
              <path
                class="area"
                d={runs.map((run) => `M${run[0]?.[0]},100L${run.join(" ")}V100Z`).join("")}
              />
              <path class="line" d={runs.map((run) => `M${run[0]}L${run.join(" ")}`).join("")} />
            </g>
          );
        })}
      </svg>
      <div class="axis spread">
        <span>a minute ago</span>
        <span>now</span>
      </div>
    </Card>
  );
}

/** A line has a gap where its figure is missing. */
function runsOf(samples: readonly Sample[], figure: Figure, top: number): Point[][] {
  const now = samples.at(-1)?.time ?? 0;
  const runs: Point[][] = [[]];
  for (const { time, [figure]: value } of samples) {
    if (value === undefined) runs.push([]);
    else runs.at(-1)?.push([100 - ((now - time) / SPAN_MS) * 100, 100 - (value / top) * 100]);
  }
  return runs.filter((run) => run.length > 0);
}

/** To 1, 2 or 5 times a power of ten. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return ([1, 2, 5].find((step) => step * power >= value) ?? 10) * power;
}
