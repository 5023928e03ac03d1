import { existsSync, readFileSync } from "node:fs";
import { isIP } from "node:net";
import { homedir } from "node:os";
import { join } from "node:path";
import type { ConnectionOptions } from "node:tls";
import { UrlError } from "./parse-url.js";
import type { UrlParameters } from "./url-parameters.js";

/** A way to connect: with these TLS options, or in plain text. */
export type Way = ConnectionOptions | false;

const weakModes = ["disable", "allow", "prefer"];
const modes = [...weakModes, "require", "verify-ca", "verify-full"];

/** The ways to a host, in libpq's order. `pg` reads `sslmode` otherwise, and never falls back. */
export function chooseTls(parameters: UrlParameters, host: string): Way[] {
  const given = parameters.choice("sslmode", modes);
  const root = parameters.text("sslrootcert");
  const demand = demandForTls(parameters);
  const mode = given ?? (demand || root === "system" ? "verify-full" : "prefer");
  if (host.startsWith("/")) return [false];
  if (demand && weakModes.includes(mode))
    parameters.warn(`${demand} contradicts sslmode=${mode}, which wins`);
  if (mode === "disable") return [false];

  const ca = root === "system" ? undefined : readPem(root, "root.crt");
  if (root === "system" && mode !== "verify-full")
    throw new UrlError("sslrootcert=system needs sslmode=verify-full");
  if (given?.startsWith("verify-") && !ca && root !== "system")
    throw new UrlError(`sslmode=${mode} needs sslrootcert: a file, or "system"`);
  const tls: ConnectionOptions = {
    host,
    servername: isIP(host) ? undefined : host,
    ca,
    crl: ca && readPem(parameters.text("sslcrl"), "root.crl"),
    cert: readPem(parameters.text("sslcert"), "postgresql.crt"),
    key: readPem(parameters.text("sslkey"), "postgresql.key"),
    rejectUnauthorized: mode === "verify-full" || Boolean(ca),
  };
  if (mode !== "verify-full") tls.checkServerIdentity = () => undefined;
  if (mode === "prefer") return [tls, false];
  if (mode === "allow") return [false, tls];
  return [tls];
}

/** The parameter besides `sslmode` that asks for TLS. With no `sslmode`, the certificate is then verified. */
function demandForTls(parameters: UrlParameters): string | undefined {
  const ssl = parameters.choice("ssl", ["true", "1", "false", "0"]);
  if (ssl === "true" || ssl === "1") return "ssl=true";
  return parameters.text("sslnegotiation") === "direct" ? "sslnegotiation=direct" : undefined;
}

function readPem(given: string | undefined, usual: string): string | undefined {
  const path = given ?? join(homedir(), ".postgresql", usual);
  try {
    return given || existsSync(path) ? readFileSync(path, "utf8") : undefined;
  } catch (error) {
    throw new UrlError(`it names a file that cannot be read: ${(error as Error).message}`);
  }
}
