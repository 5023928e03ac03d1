import type { Client } from "@idem/client";
import { findRegister } from "./id-space.js";

const PATIENCE_MS = 2000;

/**
 * `encode` and `decode` fall back on the register `terms`, and other commands on `default`. Both count from 1, so a join
 * of their IDs finds rows, all of them wrong. Gives a word of caution if the other one has values.
 */
export async function findOtherRegister(
  client: Client,
  { kind = "uri", register, fallsBack }: { kind?: string; register: string; fallsBack?: boolean },
): Promise<string | undefined> {
  if (!fallsBack || kind !== "uri") return undefined;
  const other = register === "terms" ? "default" : "terms";
  try {
    if (!(await findRegister(client, { kind, register: other }))) return undefined;
    const entries = client.uris(other).export({ limit: 1, signal: AbortSignal.timeout(PATIENCE_MS) });
    for await (const _ of entries)
      return `this uses the register "${register}", whose IDs do not join with those of "${other}"; --register chooses one`;
  } catch {
    // The caller may not read it, and the command has no need of it.
  }
  return undefined;
}
