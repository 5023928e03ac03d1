import type { Report } from "../terminal/report.js";

/** Adds to a count that the summary has only once it is above 0. */
export function addTo({ counts }: Report<string>, name: string, more = 1): void {
  counts[name] = (counts[name] ?? 0) + more;
}

/** The option of a reader that has the summary count its comments. */
export function countComments(report: Report<string>): { onComments: (count: number) => void } {
  return { onComments: (count) => addTo(report, "comments", count) };
}

/** Makes the function for each value of a file whose result its `curie_map` changes. It counts all, and tells of one. */
export function countRemapped(report: Report<string>, name: string): (line: number, change: string) => void {
  let hasNoted = false;
  return (line, change) => {
    addTo(report, "remapped");
    if (!hasNoted)
      report.note(`${name}:${line}: by the table's curie_map, ${change}; --ignore-curie-map does without it`);
    hasNoted = true;
  };
}
