import { once } from "node:events";
import { readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import { parseArgs } from "node:util";
import type { Flags } from "../flags/command-flags.js";
import { Exit } from "../terminal/exit.js";

const TIMEOUT_MS = 5000;
const loopbackOf: Record<string, string> = { "0.0.0.0": "127.0.0.1", "::": "::1" };

/** Asks `/readyz` of the server that has these settings. Every failure exits with 1, as Docker wants. */
export async function checkReady(flags: Flags<"ready">): Promise<void> {
  const given = flags.flagsFrom ? readFlags(flags.flagsFrom) : {};
  const host = given.host ?? flags.host;
  const port = given.port ?? flags.port;
  const protocol = (given["tls-cert"] ?? flags.tlsCert) ? https : http;
  const request = protocol.get({
    host: loopbackOf[host] ?? host,
    port,
    path: "/readyz",
    agent: false,
    // The certificate is for the server's public name, and nothing secret is sent or read.
    rejectUnauthorized: false,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const [response] = await once(request, "response").catch((error: Error) => {
    throw new Exit("failure", `no answer on port ${port} of ${host}: ${error.message}`);
  });
  response.resume();
  if (response.statusCode !== 200) throw new Exit("failure", "the server is not ready");
  process.stdout.write("ready\n");
}

function readFlags(path: string): Record<string, string | undefined> {
  const text = { type: "string" } as const;
  try {
    const args = readFileSync(path, "utf8").split("\0");
    const options = { host: text, port: text, "tls-cert": text };
    return parseArgs({ args, options, strict: false }).values as Record<string, string>;
  } catch (error) {
    throw new Exit("failure", `cannot use --flags-from: ${(error as Error).message}`);
  }
}
