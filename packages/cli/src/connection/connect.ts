import { readFileSync } from "node:fs";
import { type Client, createClient, type IdemError, type Register } from "@idem/client";
import type { ClientFlags } from "../flags/command-flags.js";
import { Exit } from "../terminal/exit.js";

/** A client of a server that is there. Only an outage after this first contact is sat out with retries. */
export async function connect(flags: ClientFlags, otherRemedy = ""): Promise<Client> {
  const { url, tokenFile } = flags;
  const [ca, cert, key] = [flags.ca, flags.clientCert, flags.clientKey].map((path) => path && read(path));
  const token = tokenFile ? (): string => read(tokenFile).trim() : flags.token;
  if (tokenFile) read(tokenFile);
  // Files seldom repeat a value soon enough for a cache to pay.
  const options = { url, token, tls: { ca, cert, key }, cache: false } as const;
  const probe = createClient({ ...options, retry: { retries: 0 } });
  try {
    await probe.admin.listRegisters({ timeoutMs: 10_000 });
  } catch (error) {
    const { code, message, unreachable } = error as IdemError;
    if (unreachable === "tls") throw new Exit("unreachable", `${message}; see --url and --ca`);
    // An `unavailable` that the server itself sent does not count: the server is running.
    if ((unreachable && code === "unavailable") || code === "deadline_exceeded" || code === "unimplemented")
      throw new Exit("unreachable", `no server at ${url}; start one with \`idem serve\`${otherRemedy}`);
  } finally {
    probe.close();
  }
  return createClient(options);
}

function read(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    throw new Exit("usage", (error as Error).message);
  }
}

export function registerOf(
  client: Client,
  { kind, register, context }: { kind: "uri" | "json"; register: string; context?: string[][] },
): Register<string> {
  if (kind === "json" && context) throw new Exit("usage", "--context is for URIs, and this is JSON");
  if (kind === "json") return client.jsonText(register);
  return context ? client.curies({ register, contexts: context.flat() }) : client.uris(register);
}
