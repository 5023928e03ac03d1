import { isIPv6 } from "node:net";
import { userInfo } from "node:os";
import type pg from "pg";
import { chooseTls, type Way } from "./choose-tls.js";
import { UrlError } from "./parse-url.js";
import { UrlParameters } from "./url-parameters.js";

const sessionKinds = ["any", "read-write", "read-only", "primary", "standby", "prefer-standby"] as const;
export type SessionKind = (typeof sessionKinds)[number];

export interface Host {
  /** A name, an IP address, or the directory of a Unix socket. */
  readonly name: string;
  readonly port: number;
  readonly ways: readonly Way[];
}

/** The database that a URL names, and how to reach it. */
export interface Target {
  readonly database: string;
  /** The hosts and the database, with no password. */
  readonly address: string;
  readonly hosts: readonly Host[];
  readonly shuffleHosts: boolean;
  readonly sessionKind: SessionKind;
  readonly channelBinding: "disable" | "prefer" | "require";
  /** For each host. It may be infinite. */
  readonly connectTimeoutMs: number;
  /** What is the same for every host. */
  readonly config: pg.ClientConfig;
}

/** Reads a URL and the `PG*` variables as libpq does. `warn` is told once of each part that has no effect. */
export function readTarget(
  url: string,
  environment: NodeJS.ProcessEnv,
  warn: (message: string) => void = (message) => process.emitWarning(message),
): Target {
  const told = new Set<string>();
  const parameters = new UrlParameters(url, environment, (problem) => {
    if (!told.has(problem)) warn(`the database URL: ${problem}`);
    told.add(problem);
  });
  const user = parameters.text("user") ?? (environment.USER || systemUser());
  const database = parameters.text("dbname") ?? user;
  const hosts = readHosts(parameters);
  const connectTimeout = parameters.integer("connect_timeout") ?? 0;
  return {
    database,
    address: `${hosts.map(describeHost).join(",")}/${database}`,
    hosts,
    shuffleHosts: parameters.choice("load_balance_hosts", ["disable", "random"]) === "random",
    sessionKind: parameters.choice("target_session_attrs", sessionKinds) ?? "any",
    channelBinding: parameters.choice("channel_binding", ["disable", "prefer", "require"]) ?? "prefer",
    connectTimeoutMs: connectTimeout > 0 ? connectTimeout * 1000 : Number.POSITIVE_INFINITY,
    config: {
      user,
      database,
      password: parameters.text("password"),
      // `pg` takes PGOPTIONS in place of an empty value, but not in place of a blank one.
      options: readOptions(parameters) ?? (process.env.PGOPTIONS && " "),
      application_name:
        parameters.text("application_name") ?? parameters.text("fallback_application_name") ?? "idem",
      sslnegotiation: parameters.choice("sslnegotiation", ["postgres", "direct"]) ?? "postgres",
      keepAlive: parameters.integer("keepalives") !== 0,
      keepAliveInitialDelayMillis: (parameters.integer("keepalives_idle") ?? 0) * 1000,
      statement_timeout: parameters.integer("statement_timeout"),
      lock_timeout: parameters.integer("lock_timeout"),
      idle_in_transaction_session_timeout: parameters.integer("idle_in_transaction_session_timeout"),
      query_timeout: parameters.integer("query_timeout"),
    },
  };
}

export function describeHost({ name, port }: Host): string {
  return isIPv6(name) ? `[${name}]:${port}` : `${name}:${port}`;
}

function readHosts(parameters: UrlParameters): Host[] {
  const names = (parameters.text("host") ?? "").split(",");
  const ports = (parameters.text("port") ?? "").split(",");
  if (ports.length !== 1 && ports.length !== names.length)
    throw new UrlError(
      `${ports.length} ports do not match ${names.length} hosts; give one port, or one for each`,
    );
  return names.map((given, i) => {
    if (given.startsWith("@"))
      throw new UrlError("Idem does not implement a host that is an abstract socket");
    const name = given || "localhost";
    return { name, port: readPort(ports[i] ?? ports[0]), ways: chooseTls(parameters, name) };
  });
}

/** To libpq a "+" is no space, but `URLSearchParams` writes one so, and PostgreSQL would refuse `-c+name=value`. */
function readOptions(parameters: UrlParameters): string | undefined {
  return parameters.text("options")?.replace(/(?<=(?:^|[ +])-c)\+|\+(?=-[-c])/g, " ");
}

function readPort(text: string | undefined): number {
  if (!text) return 5432;
  const port = Number(text);
  if (/^\s*\d+\s*$/.test(text) && port >= 1 && port <= 65535) return port;
  throw new UrlError("a port must be a whole number from 1 to 65535");
}

function systemUser(): string {
  try {
    return userInfo().username;
  } catch {
    throw new UrlError("it names no user, and this process's user has no name; add one");
  }
}
