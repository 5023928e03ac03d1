// A floor is an ID that a register which is restored later must stay above. Its scope is a kind, a name or a
// lineage, written as text. Scopes are part of the stored format.

import type { RegisterInfo, Selection } from "@idem/api";

type Named = Pick<RegisterInfo, "kind" | "name" | "lineage">;

/** Where the operator's highest ID is kept. A register that is picked by name exists, and keeps its own. */
export function scopesOfSelection({ registers = [], kind }: Selection): string[] {
  if (registers.length > 0) return [];
  return kind ? [kind] : ["uri", "json"];
}

/** Where the last ID of a register is kept when it is dropped. */
export function scopesOfDropped({ kind, name, lineage }: Named): string[] {
  return [`${kind}/${name}`, lineage];
}

/** What holds for a register from a backup. An exact restore leaves no gap for another that only had its name. */
export function scopesOfRestored(register: Named, exact: boolean): string[] {
  return [register.kind, ...(exact ? [register.lineage] : scopesOfDropped(register))];
}
