import { type Client, createClient, IdemError, type Register } from "@idem/client";
import type { Resolved } from "@idem/server/settings";
import { Exit } from "./exit.js";
import type { clientFlags } from "./flags.js";

/** A client of a server that is there. Only an outage after this first contact is sat out with retries. */
export async function connect({ url }: Resolved<typeof clientFlags>, otherRemedy = ""): Promise<Client> {
  const probe = createClient({ url, cache: false, retry: { retries: 0 } });
  try {
    await probe.uris().lookupMany(["urn:idem:probe"], { timeoutMs: 10_000 });
  } catch (error) {
    const cause =
      error instanceof IdemError &&
      ["unavailable", "deadline_exceeded", "unimplemented"].includes(error.code);
    if (cause && !error.message.includes("database"))
      throw new Exit("unreachable", `no server at ${url}; start one with \`idem serve\`${otherRemedy}`);
  } finally {
    probe.close();
  }
  return createClient({ url });
}

export function registerOf(
  client: Client,
  { kind, register, context }: { kind: "uri" | "json"; register: string; context?: string[][] },
): Register<string> {
  if (kind === "json" && context) throw new Exit("usage", "--context is for URIs, and this is JSON");
  if (kind === "json") return client.jsonText(register);
  return context ? client.curies({ register, contexts: context.flat() }) : client.uris(register);
}
