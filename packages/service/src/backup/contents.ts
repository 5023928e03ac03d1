import { hasRules, type RegisterInfo, type Selection } from "@idem/api";
import { picksAll } from "../registers/selection.js";
import type { Part } from "../storage/storage.js";

/** For a storage: the first part of a backup. It is the oldest format that holds all, which most versions can restore. */
export function formatFor(registers: readonly RegisterInfo[]): Part {
  return {
    type: "format",
    version: registers.some((register) => hasRules(register) || register.erased) ? 2 : 1,
  };
}

/** For a storage: those of the stored contexts that go with the registers that were picked. */
export function contextsFor(
  selection: Selection,
  registers: readonly RegisterInfo[],
  stored: Iterable<string>,
): string[] {
  const needed = new Set(registers.flatMap(({ contexts = [] }) => contexts));
  return [...stored].filter((name) => picksAll(selection) || needed.has(name));
}
