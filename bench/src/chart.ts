import { isMet, type Result } from "./measure.js";
import { short } from "./report.js";

const [LEFT, WIDTH, ROW, TOP] = [390, 400, 24, 40];
const [LEAST, MOST] = [0.25, 32];

/** Idem's rate as a multiple of each other contender's, on a logarithmic scale, with each target as a tick. */
export function drawChart(results: readonly Result[]): string {
  const rows = results.flatMap(({ work, figures, unit, targets }) =>
    (figures.blocks ?? figures.Idem) && unit === "a second"
      ? targets.filter(({ name }) => name !== "× baseline").map((target) => ({ work, target }))
      : [],
  );
  const x = (ratio: number): number =>
    Math.round(
      LEFT + (WIDTH * Math.log(Math.min(MOST, Math.max(LEAST, ratio)) / LEAST)) / Math.log(MOST / LEAST),
    );
  const height = TOP + rows.length * ROW + 8;
  const grid = [0.25, 0.5, 1, 2, 4, 8, 16].map(
    (ratio) =>
      `<path d="M${x(ratio)} ${TOP - 6}V${height - 8}" stroke="${ratio === 1 ? "#555" : "#ddd"}"/><text x="${x(ratio)}" y="${TOP - 12}" text-anchor="middle">${ratio}×</text>`,
  );
  const bars = rows.map(({ work, target }, i) => {
    const y = TOP + i * ROW;
    const [from, to] = [x(1), x(target.value)].sort((a, b) => a - b) as [number, number];
    return [
      `<text x="${LEFT - 12}" y="${y + 12}" text-anchor="end">${work}, against ${target.name.slice(2)}</text>`,
      `<rect x="${from}" y="${y}" width="${to - from}" height="16" fill="${isMet(target) ? "#2b7bba" : "#d9822b"}"/>`,
      `<path d="M${x(target.least ?? 1)} ${y - 2}v20" stroke="#000" stroke-width="2"/>`,
      `<text x="${Math.max(to, x(target.least ?? 1)) + 6}" y="${y + 12}">${short(target.value)}×</text>`,
    ].join("");
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${LEFT + WIDTH + 60}" height="${height}" font-family="sans-serif" font-size="12">
<title>Idem's rate as a multiple of the others'</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="${LEFT - 24}" y="${TOP - 12}" text-anchor="end" fill="#555">A tick is the target. Blue meets it, and orange does not.</text>
${[...grid, ...bars].join("\n")}
</svg>
`;
}
