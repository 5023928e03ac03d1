import { type Batch, copyBytes, termTypeOf, viewOf } from "@idem/core";
import { WIDTH } from "./statements.js";

const [LF, SPACE, DOT] = [0x0a, 0x20, 0x2e];
const [LESS, GREATER] = [0x3c, 0x3e];

/** Statements of stored terms as canonical N-Quads. */
export function writeNQuads(terms: Batch): Uint8Array {
  const out = Buffer.allocUnsafe(terms.totalSize + terms.length * 4);
  const view = viewOf(out);
  let at = 0;
  for (let i = 0; i < terms.length; i++) {
    if (terms.size(i) > 0) {
      const isIri = termTypeOf(terms, i) === "NamedNode";
      if (isIri) out[at++] = LESS;
      at = copyBytes(terms.view, terms.start(i), terms.end(i), view, at);
      if (isIri) out[at++] = GREATER;
      out[at++] = SPACE;
    }
    if (i % WIDTH < WIDTH - 1) continue;
    out[at++] = DOT;
    out[at++] = LF;
  }
  return out.subarray(0, at);
}
