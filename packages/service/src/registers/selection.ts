import { Code } from "@connectrpc/connect";
import type { Selection } from "@idem/api";
import { fromEnum, invalidArgument, type RegisterKey, refusal } from "@idem/api";
import { Kind, type Selection as SelectionMessage } from "@idem/api/proto";

export function readSelection(selection: SelectionMessage | undefined): Selection {
  const kind = fromEnum<RegisterKey["kind"]>(Kind, selection?.kind ?? 0);
  if (selection?.kind && !kind) throw invalidArgument("kind: must be KIND_URI or KIND_JSON");
  return { registers: selection?.names, kind };
}

export function picksAll({ registers = [], kind }: Selection): boolean {
  return registers.length === 0 && !kind;
}

export function picks({ registers = [], kind }: Selection, key: RegisterKey): boolean {
  return (registers.length === 0 || registers.includes(key.name)) && (!kind || kind === key.kind);
}

/** Those that the selection picks. Throws if it names one that is not among them. `place` is where they are. */
export function pick<Register extends RegisterKey>(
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
