import {
  contextNames,
  duration,
  hostNames,
  integer,
  matching,
  oneOf,
  origins,
  path,
  type SettingType,
  size,
  toggle,
} from "./setting-types.js";

export * from "./setting-types.js";

/** A setting named `poolSize` has the flag `--pool-size` and the variable `IDEM_POOL_SIZE`. */
export interface Setting<Value> {
  readonly type: SettingType<Value>;
  readonly help: string;
  /** As a user would write it. */
  readonly default?: string;
  /** Another variable to read, after the setting's own. */
  readonly alsoFrom?: string;
  /** It has no variable. */
  readonly flagOnly?: boolean;
}

export type SettingTable = Record<string, Setting<unknown>>;

export type Resolved<Table extends SettingTable> = {
  readonly [Name in keyof Table]:
    | (Table[Name]["type"] extends SettingType<infer Value> ? Value : never)
    | (Table[Name] extends { default: string } ? never : undefined);
};

/** Something that the operator has to put right. The message says what, and needs no stack trace. */
export class SetupError extends Error {
  override readonly name = "SetupError";
}

export const databaseSettings = {
  databaseUrl: {
    type: { ...matching("url", /^postgres(ql)?:\/\//, "a postgres:// URL"), secret: true },
    help: "PostgreSQL 15 or later; without it, an embedded one runs in --data-dir",
    alsoFrom: "DATABASE_URL",
  },
  dataDir: { type: path, default: "idem-data", help: "where the embedded PostgreSQL keeps its files" },
  schema: {
    type: matching(
      "name",
      /^(?!pg_)[a-z_][a-z0-9_]{0,62}$/,
      'up to 63 lower-case letters, digits and "_", not starting with a digit or "pg_"',
    ),
    default: "idem",
    help: "the PostgreSQL schema of Idem's tables",
  },
  poolSize: { type: integer(1, 1000), default: "10", help: "the most connections to the database" },
  poolAcquireTimeout: { type: duration(1), default: "5s", help: "the longest wait for a connection" },
  poolIdleTimeout: { type: duration(1), default: "600s", help: "close a connection that is idle this long" },
  poolLifetime: { type: duration(1), default: "1800s", help: "replace a connection of this age" },
  queryTimeout: {
    type: duration(1),
    default: "30s",
    help: "the longest that a query may take, or wait for its turn",
  },
  connectRetries: {
    type: integer(0, 1_000_000),
    default: "5",
    help: "how often to try the database again at start",
  },
  connectDelay: {
    type: duration(1),
    default: "1s",
    help: "the wait before the first of those tries; it doubles",
  },
  connectMaxDelay: { type: duration(1), default: "30s", help: "the longest of those waits" },
  logLevel: {
    type: oneOf("trace", "debug", "info", "warn", "error", "silent"),
    default: "info",
    help: "how much to log",
  },
} as const satisfies SettingTable;

export const serverSettings = {
  host: {
    type: matching("host", /^[\w.:%-]+$/, "a host name or IP address"),
    default: "127.0.0.1",
    help: "the address to listen on",
  },
  port: { type: integer(0, 65535), default: "4336", help: "the port to listen on; 0 picks a free one" },
  workers: {
    type: integer(1, 256),
    default: "1",
    help: "how many processes serve; each has its own pool, cache and limits",
  },
  tlsCert: { type: path, help: "serve TLS with this certificate chain, in PEM" },
  tlsKey: { type: path, help: "the key of that certificate" },
  tlsClientCa: { type: path, help: "require client certificates from this authority" },
  tokens: {
    type: { ...matching("tokens", /./, "tokens"), secret: true },
    help: "bearer tokens, each as read:TOKEN, write:TOKEN or admin:TOKEN; prefer the variable",
  },
  tokensFile: { type: path, help: "the same in a file, which is read again when it changes" },
  accessFile: {
    type: path,
    help: "a JSON file of named callers and their grants, which is read again when it changes",
  },
  publicResolver: { type: toggle, default: "false", help: "let anyone use the resolver and the mapper" },
  disableConsole: { type: toggle, default: "false", help: "serve no console for browsers at /" },
  allowUnauthenticated: {
    type: toggle,
    default: "false",
    help: "listen beyond loopback with no authentication",
  },
  allowedHosts: {
    type: hostNames,
    help: "the names, such as a proxy's, under which browsers may use a server without tokens",
  },
  corsOrigin: {
    type: origins,
    help: "the origins whose pages may use this server; * is all, and needs tokens",
  },
  ...databaseSettings,
  skipAhead: {
    type: integer(1_000_000, 1e15),
    default: "1000000000",
    help: "how many IDs a register leaves out when it may have gone back in time",
  },
  awaitRestore: {
    type: toggle,
    default: "false",
    help: "answer no call on a register until `idem restore` or `idem recover` has reached it",
  },
  indexBytes: {
    type: size(2 ** 20, 2 ** 24),
    help: "the most memory for the indexes of blocks; else the workers share half of the machine's or the container's",
  },
  cachePolicy: {
    type: oneOf("tinylfu", "lru"),
    default: "tinylfu",
    help: "what the cache keeps when it is full",
  },
  cacheEntries: {
    type: integer(0, 50_000_000),
    default: "500000",
    help: "the most entries in the cache; 0 turns it off",
  },
  cacheBytes: { type: size(0, 65_536), default: "128MiB", help: "the most memory for the cache" },
  cacheTtl: { type: duration(0), default: "0", help: "how long a cache entry lives; 0 is for ever" },
  cacheConverters: {
    type: integer(1, 1000),
    default: "8",
    help: "the most merges of contexts kept in memory",
  },
  resolverContexts: {
    type: contextNames,
    default: "default,merged",
    help: "the contexts of the HTTP resolver and the SPARQL mapper",
  },
  maxUriBytes: { type: size(1, 128), default: "64KiB", help: "the longest URI" },
  maxJsonBytes: { type: size(1, 128), default: "4MiB", help: "the longest JSON text, or term of RDF" },
  maxJsonDepth: {
    type: integer(1, 2000),
    default: "512",
    help: "the deepest nesting of JSON, or of triple terms",
  },
  maxNumberDigits: {
    type: integer(1, 16_383),
    default: "1000",
    help: "the most digits of a JSON number, written out",
  },
  maxPrefixBytes: { type: integer(32, 2048), default: "256", help: "the longest prefix" },
  maxNamespaceBytes: { type: integer(1, 2560), default: "2048", help: "the longest namespace" },
  maxBatchValues: { type: integer(1, 10_000_000), default: "100000", help: "the most values in one request" },
  maxMessageBytes: {
    type: size(1024, 256),
    default: "32MiB",
    help: "the largest request or response, uncompressed",
  },
  maxInFlightBytes: {
    type: size(2 ** 20, 65_536),
    default: "128MiB",
    help: "the most memory for requests and answers under way",
  },
  maxStreams: { type: integer(1, 100_000), default: "256", help: "the most calls at once on one connection" },
  maxConnections: { type: integer(1, 1_000_000), default: "4096", help: "the most connections of clients" },
  maxAnonymousCalls: {
    type: integer(1, 1_000_000),
    default: "512",
    help: "the most calls at once, such as health watches, of callers with no right; the oldest gives way",
  },
  idleTimeout: {
    type: duration(1),
    default: "300s",
    help: "close a client's connection after this long with no call",
  },
  shutdownGrace: {
    type: duration(0),
    default: "20s",
    help: "how long work in flight may take after SIGTERM",
  },
  stallTimeout: {
    type: duration(1),
    default: "60s",
    help: "end a call whose caller has stopped reading, or stopped in mid-message, for this long",
  },
} as const satisfies SettingTable;

export type DatabaseSettings = Resolved<typeof databaseSettings>;
export type ServerSettings = Resolved<typeof serverSettings>;

/** Whether callers must show a bearer token. */
export function hasTokens({ tokens, tokensFile, accessFile }: ServerSettings): boolean {
  return Boolean(tokens || tokensFile || accessFile);
}

/** The settings that may be logged. */
export function withoutSecrets(settings: ServerSettings): object {
  const table: SettingTable = serverSettings;
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !table[name]?.type.secret));
}

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function variableOf(name: string): string {
  return `IDEM_${name.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
}

/** An empty variable counts as unset. So does the `IDEM_PORT=tcp://...` that Kubernetes adds for a Service named idem. */
function isSet(variable: string, text: string | undefined): boolean {
  if (!text) return false;
  return !(variable.endsWith("_PORT") && /^(tcp|udp|sctp):\/\//.test(text));
}

/** Takes each setting from its flag, else its variable, else its default. */
export function resolveSettings<Table extends SettingTable>(
  table: Table,
  flags: Readonly<Record<string, unknown>>,
  environment: Readonly<Record<string, string | undefined>>,
): Resolved<Table> {
  const entries = Object.entries(table).map(([name, { type, alsoFrom, flagOnly, default: fallback }]) => {
    const variable = (flagOnly ? [] : [variableOf(name), alsoFrom]).find(
      (candidate) => candidate && isSet(candidate, environment[candidate]),
    );
    const given = flags[name] !== undefined;
    const text = given ? String(flags[name]) : variable ? environment[variable] : fallback;
    if (text === undefined) return [name, undefined];
    const value = type.parse(text);
    if (value !== undefined) return [name, value];
    const source = given ? flagOf(name) : `${variable} (${flagOf(name)})`;
    throw new SetupError(
      `${source} must be ${type.expected}${type.secret ? "" : `, not ${JSON.stringify(text)}`}`,
    );
  });
  return Object.fromEntries(entries);
}
