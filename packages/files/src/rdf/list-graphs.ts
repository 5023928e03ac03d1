import { isNumberedLabel, type TermInput } from "@idem/core";

const inList = /^http:\/\/www\.w3\.org\/1999\/02\/22-rdf-syntax-ns#(first|rest)$/;

/**
 * The parser of JSON-LD puts the cells of every list in the default graph. They belong in that of the statement that
 * leads to them. A cell has no label, so nothing else can lead to it.
 */
export function withListsInTheirGraphs(quads: readonly TermInput[]): TermInput[] {
  const isDefault = (quad: TermInput): boolean => quad.graph?.termType === "DefaultGraph";
  const placed = [...quads];
  /** By a cell's label, the places of its statements. */
  const cells = new Map<string, number[]>();
  for (const [i, quad] of quads.entries()) {
    const label = quad.subject?.termType === "BlankNode" ? quad.subject.value : "";
    if (!isDefault(quad) || !isNumberedLabel(label) || !inList.test(quad.predicate?.value ?? "")) continue;
    if (!cells.has(label)) cells.set(label, []);
    cells.get(label)?.push(i);
  }
  const leading = cells.size > 0 ? quads.filter((quad) => !isDefault(quad)) : [];
  for (const { object: head, graph } of leading) {
    const label = head?.termType === "BlankNode" ? head.value : "";
    for (const i of cells.get(label) ?? []) {
      const { subject, predicate, object } = quads[i] as TermInput;
      const moved = { termType: "Quad", value: "", subject, predicate, object, graph };
      placed[i] = moved;
      leading.push(moved);
    }
    cells.delete(label);
  }
  return placed;
}
