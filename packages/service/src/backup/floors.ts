// A floor is an ID that a register which is restored later must stay above. Its scope is all, a kind, a name or a
// lineage, written as text. Scopes are part of the stored format.

import type { RegisterInfo, Selection } from "@idem/api";

type Named = Pick<RegisterInfo, "kind" | "name" | "lineage">;

/** Where the operator's highest ID is kept. It may come from any register, whichever ones were picked. */
export function scopesOfSelection({ registers = [], kind }: Selection): string[] {
  if (registers.length > 0) return ["all"];
  return kind ? ["all", kind] : ["all", "uri", "json"];
}

/** Where the last ID of a register is kept when it is dropped or renamed. */
export function scopesOfFormer({ kind, name, lineage }: Named): string[] {
  return [`${kind}/${name}`, lineage];
}

/** What holds for a register from a backup. An exact restore leaves no gap for what may concern only another register. */
export function scopesOfRestored(register: Named, exact: boolean): string[] {
  return exact ? [register.kind, register.lineage] : ["all", ...scopesOfFormer(register)];
}
