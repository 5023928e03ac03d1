import type { Batch } from "@idem/core";
import type { RegisterTable } from "../../table/register-table.js";
import type { Mark } from "../../table/witness.js";
import { hexOf } from "./hash-order.js";

/** Tells the witness of rows whose IDs are about to be given out. */
export function giveOut(table: RegisterTable, rows: Batch, areNew: boolean): void {
  table.giveOut((count) => highestOf(rows, count), areNew);
}

/** Up to `count` of the rows that have IDs, the highest first. */
function highestOf(rows: Batch, count: number): Mark[] {
  const places: number[] = [];
  // From the end, since new IDs mostly ascend.
  for (let i = rows.length - 1; i >= 0; i--) {
    let rank = places.length;
    while (rank > 0 && rows.compareIds(i, rows, places[rank - 1] as number) > 0) rank--;
    if (rank === count) continue;
    places.splice(rank, 0, i);
    if (places.length > count) places.pop();
  }
  return places
    .map((place) => ({ id: rows.ids[place] as bigint, proof: hexOf(rows.hashes, place) }))
    .filter(({ id }) => id > 0n);
}
