import type { Row, Values } from "../text/row.js";
import { bareValue, isUrl } from "./find-values.js";

// Each takes a result for each of a row's values, and gives one for each of its chosen cells.

/** The cells with results in place of their values. One that has no result is left out. */
export function refill(row: Row, results: Values): Values {
  return byCell(row, results, (piece, result) => {
    if (result === undefined) return piece;
    const value = bareValue(piece);
    // In brackets, a CURIE would be taken for an IRI.
    const isBracketed = piece.trimStart().startsWith(`<${value}>`);
    return piece.replace(
      isBracketed && !isUrl(result) && !result.startsWith("urn:") ? `<${value}>` : value,
      () => result,
    );
  });
}

/** The cells of an added column: the results, with the separators of their values between them. */
export function gather(row: Row, results: Values): Values {
  return byCell(row, results, (_, result) => result ?? "");
}

function byCell(
  { pieces }: Row,
  results: Values,
  fill: (piece: string, result: string | undefined) => string,
): Values {
  let at = 0;
  return (
    pieces?.map((cell) => {
      const own = results.slice(at, at + (cell.length + 1) / 2);
      at += own.length;
      if (own.every((result) => result === undefined)) return undefined;
      return cell.map((piece, i) => (i % 2 === 1 ? piece : fill(piece, own[i / 2]))).join("");
    }) ?? results
  );
}
