import { type Client, createClient, IdemError } from "@idem/client";
import type { Resolved } from "@idem/server/settings";
import { Exit } from "./exit.js";
import type { clientFlags } from "./flags.js";

/** A client of a server that is there. Only an outage after this first contact is sat out with retries. */
export async function connect({ url }: Resolved<typeof clientFlags>): Promise<Client> {
  const probe = createClient({ url, cache: false, retry: { retries: 0 } });
  try {
    await probe.uris().lookupMany(["urn:idem:probe"], { timeoutMs: 10_000 });
  } catch (error) {
    const cause =
      error instanceof IdemError &&
      ["unavailable", "deadline_exceeded", "unimplemented"].includes(error.code);
    if (cause && !error.message.includes("database"))
      throw new Exit("unreachable", `no server at ${url}; start one with \`idem serve\``);
  } finally {
    probe.close();
  }
  return createClient({ url });
}
