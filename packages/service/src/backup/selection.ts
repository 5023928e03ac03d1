import { Code } from "@connectrpc/connect";
import type { NewRegister, Selection } from "@idem/api";
import { refusal } from "@idem/api";

type Key = Pick<NewRegister, "kind" | "name">;

export function picksAll({ registers = [], kind }: Selection): boolean {
  return registers.length === 0 && !kind;
}

export function picks({ registers = [], kind }: Selection, key: Key): boolean {
  return (registers.length === 0 || registers.includes(key.name)) && (!kind || kind === key.kind);
}

/** Those that the selection picks. Throws if it names one that is not among them. `place` is where they are. */
export function pick<Register extends Key>(
  selection: Selection,
  all: readonly Register[],
  place: string,
): Register[] {
  const picked = all.filter((register) => picks(selection, register));
  const missing = selection.registers?.find((name) => !picked.some((register) => register.name === name));
  if (missing === undefined && picked.length > 0) return picked;
  const kind = selection.kind ? `${selection.kind.toUpperCase()} ` : "";
  throw refusal(Code.NotFound, `${place} has no ${kind}register ${JSON.stringify(missing ?? "at all")}`);
}
