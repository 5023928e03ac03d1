import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { ConnectionOptions } from "node:tls";
import type pg from "pg";
import { parse, toClientConfig } from "pg-connection-string";
import { SetupError } from "../settings.js";

export interface Target {
  readonly config: pg.ClientConfig;
  /** The ways to connect, with TLS or without, in the order in which libpq would try them. */
  readonly ways: readonly (ConnectionOptions | false)[];
}

/** `pg` reads `sslmode` in its own way, and never falls back, so the TLS parameters are read here. */
export function parseUrl(url: string, environment: NodeJS.ProcessEnv): Target {
  const [, start = "", query] = /^([^?]*)\??(.*)$/s.exec(url) ?? [];
  const parameters = new URLSearchParams(query);
  const take = (name: string): string | undefined => {
    const value = parameters.get(name) ?? environment[`PG${name.toUpperCase()}`];
    parameters.delete(name);
    return value || undefined;
  };
  const [given, root, cert, key] = ["sslmode", "sslrootcert", "sslcert", "sslkey"].map(take);
  const config = parseRest(url, `${start}?${parameters}`);
  const host = config.host || environment.PGHOST || "localhost";
  const mode = given ?? (root === "system" || config.ssl ? "verify-full" : "prefer");
  if (mode === "disable" || host.startsWith("/")) return { config, ways: [false] };

  const ca = root === "system" ? undefined : readPem(root, "root.crt");
  if (root === "system" && mode !== "verify-full")
    throw new SetupError("--database-url: sslrootcert=system needs sslmode=verify-full");
  if (given?.startsWith("verify-") && !ca && root !== "system")
    throw new SetupError(`--database-url: sslmode=${mode} needs sslrootcert: a file, or "system"`);
  const tls: ConnectionOptions = {
    ca,
    cert: readPem(cert, "postgresql.crt"),
    key: readPem(key, "postgresql.key"),
    ...(mode === "verify-full"
      ? { host }
      : { rejectUnauthorized: Boolean(ca), checkServerIdentity: () => undefined }),
  };
  if (mode === "prefer" || mode === "allow")
    return { config, ways: mode === "prefer" ? [tls, false] : [false, tls] };
  if (["require", "verify-ca", "verify-full"].includes(mode)) return { config, ways: [tls] };
  throw new SetupError(
    "--database-url: sslmode must be disable, allow, prefer, require, verify-ca or verify-full",
  );
}

function parseRest(url: string, rest: string): pg.ClientConfig {
  // In a URL whose password holds an unescaped "/", "?" or "#", part of the password would pass for the address.
  const strayAt = /^[^/]*\/\/[^/?#]*(\/[^?]*@|[^#]*#.*@)/.test(url) || /^[^/]*\/\/[^/?@]*\?[^=]*@/.test(url);
  try {
    if (!strayAt) return toClientConfig(parse(rest));
  } catch {}
  throw new SetupError(
    "--database-url is not a valid URL; special characters in a password must be percent-encoded",
  );
}

function readPem(given: string | undefined, usual: string): string | undefined {
  const path = given ?? join(homedir(), ".postgresql", usual);
  try {
    return given || existsSync(path) ? readFileSync(path, "utf8") : undefined;
  } catch (error) {
    throw new SetupError(`--database-url names a file that cannot be read: ${(error as Error).message}`);
  }
}
