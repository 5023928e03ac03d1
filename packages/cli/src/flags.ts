import { inputFormats, outputFormats } from "@idem/prefixes/format-names";
import {
  integer,
  matching,
  names,
  oneOf,
  path,
  repeatable,
  type SettingTable,
  serverSettings,
  toggle,
} from "@idem/server/settings";

const formats = [
  "lines",
  "jsonl",
  "json",
  "csv",
  "tsv",
  "ntriples",
  "nquads",
  "turtle",
  "trig",
  "rdfxml",
  "jsonld",
] as const;
export type Format = (typeof formats)[number];

const name = matching("name", /./, "a name");
const text = matching("text", /./, "some text");
const httpUrl = matching("url", /^https?:\/\/[^\s@]+$/, "an http:// or https:// URL");
const off = { type: toggle, default: "false" } as const;

export const clientFlags = {
  url: { type: httpUrl, default: "http://127.0.0.1:4336", help: "the server" },
  token: { type: { ...text, secret: true }, help: "the bearer token; prefer the variable" },
  tokenFile: { type: path, help: "a file that holds the token" },
  ca: { type: path, help: "the authority of the server's certificate" },
  clientCert: { type: path, help: "the certificate for mutual TLS" },
  clientKey: { type: path, help: "the key of that certificate" },
} as const satisfies SettingTable;

export const readyFlags = {
  host: { ...serverSettings.host, help: "the address that the server listens on" },
  port: { ...serverSettings.port, help: "its port" },
  tlsCert: { type: path, help: "if given, it serves TLS" },
  flagsFrom: { type: path, help: "its command line, such as /proc/1/cmdline, whose flags come first" },
} as const satisfies SettingTable;

const json = { ...off, help: "print JSON" } as const;
const kind = { type: oneOf("uri", "json"), default: "uri", help: "what the register holds" } as const;
const encoding = { type: name, help: "of text that is not Unicode, such as windows-1252" } as const;
const skipInvalid = { ...off, help: "go on after a bad record, and report it" } as const;

const yes = { ...off, help: "do not ask" } as const;

export const listFlags = { json, ...clientFlags } as const satisfies SettingTable;

export const statsFlags = {
  exact: { ...off, help: "count every row" },
  ...listFlags,
} as const satisfies SettingTable;

const registerFlags = {
  kind,
  register: { type: name, default: "default", help: "the register" },
  context: { type: repeatable(names), help: "take and give CURIEs, through these contexts of the server" },
} as const satisfies SettingTable;

const tableFlags = {
  encoding,
  column: { type: repeatable(name), help: "a table's column, by name or by number from 1; repeatable" },
  delimiter: {
    type: {
      placeholder: "character",
      expected: 'a punctuation mark other than a quote, or "tab"',
      parse: (given: string) => (/^(tab|\\t|\t)$/.test(given) ? "\t" : /^[!#-/:-@[-`{-~]$/.exec(given)?.[0]),
    },
    help: "between a table's cells, if it cannot be told",
  },
  header: { type: oneOf("yes", "no"), help: "whether a table has a header, if it cannot be told" },
} as const satisfies SettingTable;

const inputFlags = {
  format: {
    type: { ...oneOf(...formats), placeholder: "format" },
    help: `overrules detection: ${formats.join(", ")}`,
  },
  ...tableFlags,
  whole: { ...off, help: "take a JSON array as one document" },
  base: {
    type: matching("iri", /^[a-z][\w+.-]*:\S*$/i, "an absolute IRI"),
    help: "for relative IRIs in RDF",
  },
  fetchContexts: { ...off, help: "fetch the remote contexts of JSON-LD" },
  skipInvalid,
} as const satisfies SettingTable;

export const lookupFlags = {
  ...registerFlags,
  kind: { type: kind.type, help: "what the values are, if the format does not say" },
  ...inputFlags,
  rejects: { type: path, help: "write bad records to this file, and go on" },
  ...listFlags,
} as const satisfies SettingTable;

export const ingestFlags = {
  ...lookupFlags,
  storePrefixes: { type: name, help: "store an RDF document's prefixes in this context" },
} as const satisfies SettingTable;

export const resolveFlags = { ...registerFlags, ...tableFlags, ...listFlags } as const satisfies SettingTable;

export const exportFlags = {
  ...registerFlags,
  afterId: { type: matching("id", /^\d{1,18}$/, "an ID"), default: "0", help: "start after this ID" },
  ...listFlags,
} as const satisfies SettingTable;

export const contextFlags = {
  context: { type: repeatable(names), help: "contexts in priority order; built-in ones need no server" },
  map: { type: repeatable(path), help: "a prefix map, which comes before the contexts; repeatable" },
  encoding,
  ...clientFlags,
} as const satisfies SettingTable;

export const convertFlags = {
  ...contextFlags,
  format: { type: oneOf("lines", "csv", "tsv"), help: "overrules detection" },
  ...tableFlags,
  inPlace: { ...off, help: "rewrite each file, atomically" },
  strict: { ...off, help: "fail at the first value that does not pass" },
  json,
} as const satisfies SettingTable;

const to = {
  type: { ...oneOf(...outputFormats), placeholder: "format" },
  help: outputFormats.join(", "),
} as const;

export const discoverFlags = {
  cutoff: { type: integer(1, 1e9), default: "1", help: "the least number of local IDs for a namespace" },
  splitAt: { type: repeatable(text), help: "where a namespace may end, in place of #, / and _; repeatable" },
  skip: {
    type: repeatable(text),
    help: "pass over URIs that start so, in place of GitHub issues; repeatable",
  },
  stem: { type: name, default: "ns", help: "the start of numbered prefixes" },
  readable: { ...off, help: "prefer well-known and readable prefixes to numbered ones" },
  to: { ...to, default: "tsv" },
  json,
  ...inputFlags,
  ...contextFlags,
} as const satisfies SettingTable;

const writeFlags = {
  context: { type: name, default: "default", help: "the stored context" },
  ...clientFlags,
} as const satisfies SettingTable;

export const prefixFlags = {
  list: { ...contextFlags, json },
  contexts: listFlags,
  export: { ...contextFlags, to: { ...to, default: "extended" } },
  add: {
    prefixSynonym: { type: repeatable(text), help: "another spelling of the prefix; repeatable" },
    namespaceSynonym: { type: repeatable(text), help: "another spelling of the namespace; repeatable" },
    pattern: { type: text, help: "a regular expression for local IDs" },
    ...writeFlags,
  },
  remove: writeFlags,
  drop: { yes, ...clientFlags },
  import: {
    from: {
      type: { ...oneOf(...inputFormats), placeholder: "format" },
      help: `overrules detection: ${inputFormats.join(", ")}`,
    },
    encoding,
    table: {
      type: name,
      default: "namespaces",
      help: "of prefix-register, if the source is a postgres:// URL",
    },
    upstream: { ...off, help: "the source is the name of a built-in context; fetch its current version" },
    upstreamUrl: { type: httpUrl, default: "https://raw.githubusercontent.com", help: "or a mirror of it" },
    json,
    ...writeFlags,
  },
} as const satisfies Record<string, SettingTable>;

const syntax = {
  type: oneOf("iri", "uri", "any"),
  help: "what a URI register accepts: RFC 3987 (the default), RFC 3986, or any string",
} as const;

const foreignFlags = {
  table: {
    type: name,
    help: "the table, in the server's database; uri_register or json_objects unless given",
  },
  idColumn: { type: name, help: "its column of IDs; id unless given" },
  valueColumn: { type: name, help: "its column of values; uri or json_object unless given" },
} as const satisfies SettingTable;

export const manageFlags = {
  create: {
    kind,
    syntax,
    ginIndex: { ...off, help: "index a JSON register for containment queries" },
    unlogged: { ...off, help: "faster to fill, and emptied by a crash of the database" },
    ...listFlags,
  },
  alter: { kind, ...listFlags },
  widen: {
    syntax: { ...syntax, help: "what the register is to accept, beside all that it does now" },
    ...listFlags,
  },
  drop: { kind, yes, ...clientFlags },
  adopt: { kind, syntax, ...foreignFlags, ...listFlags },
  copy: { kind, ...foreignFlags, encoding, ...listFlags },
} as const satisfies Record<string, SettingTable>;

const selectionFlags = {
  register: {
    type: repeatable(names),
    help: "only the registers of these names, and no contexts; repeatable",
  },
  kind: { type: kind.type, help: "only the registers of this kind, and no contexts" },
} as const satisfies SettingTable;

export const recoveryFlags = {
  backup: { ...selectionFlags, ...listFlags },
  restore: {
    exact: { ...off, help: "do not skip ahead, since no ID was given out after the backup" },
    ...selectionFlags,
    ...listFlags,
  },
  check: { ...selectionFlags, ...listFlags },
  recover: {
    above: {
      type: matching("id", /^\d{1,18}$/, "an ID"),
      default: "0",
      help: "skip ahead from this ID, if it is higher than any that the database knows",
    },
    ...selectionFlags,
    ...listFlags,
  },
} as const satisfies Record<string, SettingTable>;
