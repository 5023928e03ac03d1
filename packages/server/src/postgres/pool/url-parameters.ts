import { closest, distance } from "fastest-levenshtein";
import { parseUrl, UrlError, type Warn } from "./parse-url.js";

interface Rule {
  /** Gives the value when the URL does not. */
  readonly variable?: string;
  /** Marks a parameter that Idem does not implement. These values ask for nothing that it does not do anyway. */
  readonly only?: readonly string[];
}

/** The parameters of libpq 18, and those that `pg` adds. */
const rules = {
  host: { variable: "PGHOST" },
  port: { variable: "PGPORT" },
  dbname: { variable: "PGDATABASE" },
  user: { variable: "PGUSER" },
  password: { variable: "PGPASSWORD" },
  options: { variable: "PGOPTIONS" },
  application_name: { variable: "PGAPPNAME" },
  fallback_application_name: {},
  connect_timeout: { variable: "PGCONNECT_TIMEOUT" },
  keepalives: {},
  keepalives_idle: {},
  target_session_attrs: { variable: "PGTARGETSESSIONATTRS" },
  load_balance_hosts: { variable: "PGLOADBALANCEHOSTS" },
  channel_binding: { variable: "PGCHANNELBINDING" },
  ssl: {},
  sslmode: { variable: "PGSSLMODE" },
  sslnegotiation: { variable: "PGSSLNEGOTIATION" },
  sslrootcert: { variable: "PGSSLROOTCERT" },
  sslcrl: { variable: "PGSSLCRL" },
  sslcert: { variable: "PGSSLCERT" },
  sslkey: { variable: "PGSSLKEY" },

  statement_timeout: {},
  lock_timeout: {},
  idle_in_transaction_session_timeout: {},
  query_timeout: {},
  uselibpqcompat: { only: ["true"] },

  hostaddr: { variable: "PGHOSTADDR", only: [] },
  service: { variable: "PGSERVICE", only: [] },
  // `pg` itself reads the file that PGPASSFILE names, or else ~/.pgpass.
  passfile: { only: [] },
  client_encoding: { only: ["utf8", "utf-8", "unicode"] },
  replication: { only: ["0", "false", "off", "no"] },
  keepalives_interval: { only: ["0"] },
  keepalives_count: { only: ["0"] },
  tcp_user_timeout: { only: ["0"] },
  require_auth: { variable: "PGREQUIREAUTH", only: [] },
  requirepeer: { variable: "PGREQUIREPEER", only: [] },
  requiressl: { variable: "PGREQUIRESSL", only: ["0"] },
  sslcertmode: { variable: "PGSSLCERTMODE", only: ["allow"] },
  sslcompression: { variable: "PGSSLCOMPRESSION", only: ["0"] },
  sslcrldir: { variable: "PGSSLCRLDIR", only: [] },
  sslkeylogfile: { only: [] },
  sslpassword: { only: [] },
  sslsni: { variable: "PGSSLSNI", only: ["1"] },
  ssl_min_protocol_version: { variable: "PGSSLMINPROTOCOLVERSION", only: ["tlsv1", "tlsv1.1", "tlsv1.2"] },
  ssl_max_protocol_version: { variable: "PGSSLMAXPROTOCOLVERSION", only: ["tlsv1.3"] },
  min_protocol_version: { variable: "PGMINPROTOCOLVERSION", only: ["3.0"] },
  max_protocol_version: { variable: "PGMAXPROTOCOLVERSION", only: ["3.0", "3.2", "latest"] },
  gssencmode: { variable: "PGGSSENCMODE", only: ["disable", "prefer"] },
  gssdelegation: { variable: "PGGSSDELEGATION", only: ["0"] },
  gsslib: { only: [] },
  krbsrvname: { only: ["postgres"] },
  scram_client_key: { only: [] },
  scram_server_key: { only: [] },
  oauth_issuer: { only: [] },
  oauth_client_id: { only: [] },
  oauth_client_secret: { only: [] },
  oauth_scope: { only: [] },
} satisfies Record<string, Rule>;

type Name = keyof typeof rules;

/** To pass one of these over could lead to another database, and so to other IDs. */
const UNIMPLEMENTED_PLACES: readonly Name[] = ["hostaddr", "service"];
const PLACES: readonly string[] = ["host", "port", "dbname", ...UNIMPLEMENTED_PLACES];
/** What other drivers call the parameters of libpq. */
const otherNames = new Map([
  ["database", "dbname"],
  ["db", "dbname"],
  ["hostname", "host"],
]);

/**
 * What a URL and the `PG*` variables ask for. One URL often serves other programs too, so what Idem cannot honour
 * gets a warning, and is refused only if it says where the database is.
 */
export class UrlParameters {
  readonly #inUrl: Map<string, string>;
  readonly #environment: NodeJS.ProcessEnv;
  readonly warn: Warn;

  constructor(url: string, environment: NodeJS.ProcessEnv, warn: Warn) {
    this.#inUrl = parseUrl(url, warn);
    this.#environment = environment;
    this.warn = warn;
    for (const name of this.#inUrl.keys()) {
      if (!Object.hasOwn(rules, name)) this.#passOver(name, url);
    }
    for (const [name, { only }] of Object.entries(rules) as [Name, Rule][]) {
      const value = this.text(name)?.toLowerCase();
      if (!only || !value || only.includes(value)) continue;
      const problem = `Idem does not implement ${this.#source(name)}`;
      if (UNIMPLEMENTED_PLACES.includes(name))
        throw new UrlError(`${problem}; give the host and the database in the URL`);
      warn(`${problem}, and ignores it`);
    }
  }

  /** An empty value in the URL stands for the default, and still overrides the variable. */
  text(name: Name): string | undefined {
    const { variable }: Rule = rules[name];
    return (this.#inUrl.get(name) ?? (variable && this.#environment[variable])) || undefined;
  }

  integer(name: Name): number | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    if (/^\s*[-+]?\d{1,9}\s*$/.test(value)) return Number(value);
    this.warn(`${this.#source(name)} must be a whole number, and is ignored`);
    return undefined;
  }

  choice<Choice extends string>(name: Name, choices: readonly Choice[]): Choice | undefined {
    // An empty choice gets a warning too: it is likelier a gap in a template than a wish for the default.
    const value = this.#inUrl.get(name) ?? this.text(name);
    if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined;
    const problem = `${this.#source(name)} must be one of ${choices.join(", ")}`;
    // There is no telling how much protection was meant.
    if (name === "sslmode" && value) throw new UrlError(problem);
    this.warn(`${problem}, and is ignored`);
    return undefined;
  }

  #source(name: Name): string {
    const { variable }: Rule = rules[name];
    return this.#inUrl.has(name) ? name : `${variable} (${name})`;
  }

  /** Warns of an unknown parameter, or throws if it seems meant to name another database. */
  #passOver(name: string, url: string): void {
    const lower = name.toLowerCase();
    const nearest = closest(lower, Object.keys(rules));
    // Two edits would turn almost any short name into "host" or "port".
    const isNear = distance(lower, nearest) <= (nearest.length > 4 ? 2 : 1);
    const meant = otherNames.get(lower) ?? (isNear ? nearest : undefined);
    const problem = `there is no parameter ${JSON.stringify(name)}`;
    if (meant && PLACES.includes(meant) && this.#inUrl.get(name) !== this.text(meant as Name))
      throw new UrlError(`${problem}; did you mean ${meant}?`);

    // An unescaped "&" or "?" makes the rest of a password look like a parameter.
    const mayBeInPassword = /password=[^&]*&|\?.*@/s.test(url);
    if (meant) this.warn(`${problem}, so it is ignored; did you mean ${meant}?`);
    else if (name === "schema") this.warn(`${problem}, so it is ignored; Idem's tables are in --schema`);
    else if (!mayBeInPassword) this.warn(`${problem}, so it is ignored`);
    else this.warn("a parameter is unknown and ignored; it is not shown, as it may be part of a password");
  }
}
