import type { Client, IdemError, RegisterInfo } from "@idem/client";
import type { IdSpace, Source } from "@idem/files";
import { Exit } from "../terminal/exit.js";

interface Named {
  readonly kind: "uri" | "json";
  readonly register: string;
}

export async function findRegister(
  { admin }: Client,
  { kind, register }: Named,
): Promise<RegisterInfo | undefined> {
  return (await admin.listRegisters()).find((info) => info.kind === kind && info.name === register);
}

export async function requireRegister(client: Client, named: Named): Promise<RegisterInfo> {
  const info = await findRegister(client, named);
  if (info) return info;
  await refuseIfHidden(client, named);
  throw new Exit(
    "failure",
    `there is no ${titleOf(named)}; \`idem registers list\` has their names and kinds`,
  );
}

/** A register that the list lacks may be one that the caller has no grant on. The server then says which right is missing. */
export async function refuseIfHidden(client: Client, { kind, register }: Named): Promise<void> {
  await (kind === "uri" ? client.uris(register) : client.jsonText(register))
    .resolve(0n)
    .catch((error: IdemError) => {
      if (error.code === "permission_denied") throw error;
    });
}

export function titleOf({ kind, register }: Named): string {
  return `${kind.toUpperCase()} register ${JSON.stringify(register)}`;
}

/** Those that a Parquet file notes for the columns that are read. */
export function idSpacesOf({ layout, parquet }: Source): IdSpace[] {
  return (
    layout?.columns.flatMap((column) => parquet?.idSpaces.get(layout.header?.[column] ?? "") ?? []) ?? []
  );
}

/** Nothing if there is no such register, which its first use tells of. */
export async function idSpaceOf(client: Client, named: Named): Promise<IdSpace | undefined> {
  const info = await findRegister(client, named);
  return info && { kind: info.kind, register: info.name, identity: info.identity, lineage: info.lineage };
}

/**
 * Refuses IDs that a file notes to be of another ID space. A restore or a recovery changes a register's identity and
 * not its lineage: an ID of before may be unknown after it, but has no other value.
 */
export async function checkIdSpaces(
  { admin }: Client,
  file: string,
  noted: readonly IdSpace[],
  named: Named,
): Promise<void> {
  if (noted.length === 0) return;
  const all = await admin.listRegisters();
  const used = all.find(({ kind, name }) => kind === named.kind && name === named.register);
  const foreign = noted.find(({ lineage }) => lineage !== used?.lineage);
  if (!foreign) return;
  const own = all.find(({ lineage }) => lineage === foreign.lineage);
  const remedy = own
    ? `give --register ${own.name}${own.kind === named.kind ? "" : ` --kind ${own.kind}`}`
    : "this server does not have it; see --url, or give --ignore-identity if its IDs were copied here";
  const cause = `its IDs are from the register ${JSON.stringify(foreign.register)} of identity ${JSON.stringify(foreign.identity)}`;
  throw new Exit("badInput", `${file}: ${cause}, another ID space than "${named.register}" here; ${remedy}`);
}
