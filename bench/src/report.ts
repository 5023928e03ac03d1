import { type Figure, isMet, type Result, type Target } from "./measure.js";

export const HEADER = "| Work | Median (least to most) | Against the target |\n| --- | --- | --- |";

/** A row of a Markdown table. */
export function toRow({ work, unit, figures, targets, drive }: Result): string {
  const measured = Object.entries(figures).map(([name, figure]) => `${name} ${describeFigure(figure)}`);
  if (drive)
    measured[Object.keys(figures).findIndex((name) => name.endsWith("-register"))] += `, as ${drive}`;
  return `| ${work}, ${unit} | ${measured.join("<br>")} | ${targets.map(describeTarget).join("<br>")} |`;
}

export function short(value: number): string {
  return value.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });
}

function describeFigure({ median, least, most }: Figure): string {
  return least === most ? short(median) : `${short(median)} (${short(least)} to ${short(most)})`;
}

function describeTarget(target: Target): string {
  const bound = target.least === undefined ? `at most ${target.most}` : `at least ${target.least}`;
  return `${short(target.value)} ${target.name}: ${isMet(target) ? "met" : "**missed**"} (${bound})`;
}
