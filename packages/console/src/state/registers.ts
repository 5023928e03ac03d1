import type { Client, Register, RegisterInfo } from "@idem/client";

/** A register, with its size if the database tells it. */
export type SizedRegister = RegisterInfo & { readonly rows?: number; readonly bytes?: number };

export async function loadRegisters(idem: Client, signal: AbortSignal): Promise<SizedRegister[]> {
  const [registers, stats] = await Promise.all([listRegisters(idem, signal), idem.admin.stats({ signal })]);
  return registers.map((register) => {
    const size = stats.registers.find(({ kind, name }) => kind === register.kind && name === register.name);
    return { ...register, rows: size?.rows, bytes: size?.bytes };
  });
}

/** Those of URIs come first, and of each kind `default`. */
export async function listRegisters(idem: Client, signal: AbortSignal): Promise<RegisterInfo[]> {
  const rank = ({ kind, name }: RegisterInfo): number =>
    (kind === "uri" ? 0 : 2) + (name === "default" ? 0 : 1);
  return (await idem.admin.listRegisters({ signal })).sort((a, b) => rank(a) - rank(b));
}

/** JSON stays text, so that no number is rounded on its way. */
export function open(idem: Client, { kind, name }: RegisterInfo): Register<string> {
  return kind === "json" ? idem.jsonText(name) : idem.uris(name);
}
