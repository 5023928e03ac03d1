import { formats, graphFormats, rdfFormats } from "@idem/files/format-names";
import { inputFormats, outputFormats } from "@idem/prefixes/format-names";
import { LAX_SCHEME } from "@idem/prefixes/scheme";
import {
  integer,
  matching,
  names,
  oneOf,
  path,
  type Resolved,
  repeatable,
  type SettingTable,
  serverSettings,
  toggle,
} from "@idem/server/settings";

const name = matching("name", /./, "a name");
const text = matching("text", /./, "some text");
const httpUrl = matching("url", /^https?:\/\/[^\s@]+$/, "an http:// or https:// URL");
const id = matching("id", /^\d{1,18}$/, "an ID");
const formatFlag = <Name extends string>(all: readonly Name[], note = "overrules detection: ") => ({
  type: { ...oneOf(...all), placeholder: "format" },
  help: note + all.join(", "),
});
const off = { type: toggle, default: "false" };

const clientFlags = {
  url: { type: httpUrl, default: "http://127.0.0.1:4336", help: "the server" },
  token: { type: { ...text, secret: true }, help: "the bearer token; prefer the variable" },
  tokenFile: { type: path, help: "a file that holds the token" },
  ca: { type: path, help: "the authority of the server's certificate" },
  clientCert: { type: path, help: "the certificate for mutual TLS" },
  clientKey: { type: path, help: "the key of that certificate" },
};

const json = { ...off, help: "print JSON" };
const summaryAsJson = { ...off, help: "give the summary as JSON" };
const kind = { type: oneOf("uri", "json"), default: "uri", help: "what the register holds" };
const encoding = { type: name, help: "of text that is not Unicode, such as windows-1252" };
const layout = { type: oneOf("rows", "blocks"), flagOnly: true };
const above = {
  type: id,
  default: "0",
  help: "skip ahead from this ID, if it is higher than any that the database knows",
};
const yes = { ...off, help: "do not ask" };

const output = {
  flagOnly: true,
  type: path,
  help: "write to this file, once it is whole; its name may ask for .csv, .tsv, .parquet or .gz",
};
const limit = { flagOnly: true, type: integer(1, Number.MAX_SAFE_INTEGER), help: "stop after this many" };
const ignoreIdentity = {
  ...off,
  flagOnly: true,
  help: "take IDs that their file says are of another register",
};
const skipErased = { ...off, help: "go on past an ID that was erased, and count it" };

const sheet = { flagOnly: true, type: name, help: "of an .xlsx workbook, by name or by number from 1" };
const raw = { ...off, help: "put no ' before a cell that a spreadsheet would run as a formula" };
const undouble = { ...off, flagOnly: true, help: "take GO:GO:1 for GO:1" };
const ignoreCurieMap = { ...off, help: "do not use the prefixes that an SSSOM table declares" };

const listFlags = { json, ...clientFlags };

const registerFlags = {
  kind,
  register: { type: name, default: "default", help: "the register" },
  context: { type: repeatable(names), help: "take and give CURIEs, through these contexts of the server" },
};

const tableFlags = {
  encoding,
  column: {
    type: repeatable(name),
    help: "a table's column, by name or by number from 1, or a field of JSON Lines; repeatable",
  },
  delimiter: {
    type: {
      placeholder: "character",
      expected: 'a punctuation mark other than a quote, or "tab"',
      parse: (given: string) => (/^(tab|\\t|\t)$/.test(given) ? "\t" : /^[!#-/:-@[-`{-~]$/.exec(given)?.[0]),
    },
    help: "between a table's cells, if it cannot be told",
  },
  header: { type: oneOf("yes", "no"), help: "whether a table has a header, if it cannot be told" },
  ignoreQuotes: { ...off, flagOnly: true, help: "take a quote in a table for a character like any other" },
  sheet,
  bytesAsText: { ...off, help: "read a column of bytes in Parquet as UTF-8" },
  separator: {
    flagOnly: true,
    type: {
      placeholder: "characters",
      expected: 'punctuation marks or spaces, as in "|" or "|;", or "none"',
      parse: (given: string) => /^(none|[ !#-/:-@[-`{-~]+)$/.exec(given)?.[0],
    },
    help: "between several values in a cell; or none, if what looks like a list is one value",
  },
  refuseLists: { type: toggle, help: "take what looks like a list, such as GO:1;GO:2, for a bad record" },
};

const { column: _column, refuseLists: _refuseLists, ...tableReadingFlags } = tableFlags;
const edgeColumn = (what: string) => ({
  flagOnly: true,
  type: name,
  help: `of a table of edges: the column of ${what}, by name or by number from 1`,
});

const rdfFlags = {
  base: {
    type: matching("iri", new RegExp(`^${LAX_SCHEME}\\S*$`), "an absolute IRI"),
    help: "for relative IRIs in RDF",
  },
  fetchContexts: { ...off, help: "fetch the remote contexts of JSON-LD" },
  skipInvalid: { ...off, help: "go on after a bad record, and report it" },
};

const inputFlags = {
  format: formatFlag(formats),
  ...tableFlags,
  whole: { ...off, help: "take a JSON array as one document" },
  ...rdfFlags,
};

const rejects = { type: path, help: "write bad records to this file, and go on" };
const storePrefixes = { type: name, help: "store an RDF document's prefixes in this context" };
const termRegister = { type: name, default: "terms", help: "the register of terms" };

const lookupFlags = {
  ...registerFlags,
  kind: { type: kind.type, help: "what the values are, if the format does not say" },
  ...inputFlags,
  undouble,
  ignoreCurieMap,
  rejects,
  output,
  raw,
  ...listFlags,
};

const contextFlags = {
  context: { type: repeatable(names), help: "contexts in priority order; built-in ones need no server" },
  map: { type: repeatable(path), help: "a prefix map, which comes before the contexts; repeatable" },
  encoding,
  ...clientFlags,
};

const to = formatFlag(outputFormats, "");

const writeFlags = {
  context: { type: name, default: "default", help: "the stored context" },
  ...clientFlags,
};

const syntax = {
  type: oneOf("iri", "uri", "any", "term"),
  help: "what a URI register accepts: RFC 3987 (the default), RFC 3986, any string, or any term of RDF",
};

const foreignFlags = {
  table: {
    type: name,
    help: "the table, in the server's database; uri_register or json_objects unless given",
  },
  idColumn: { type: name, help: "its column of IDs; id unless given" },
  valueColumn: { type: name, help: "its column of values; uri or json_object unless given" },
};

/** `IDEM_REGISTER`, set for another command, must not make a backup a partial one. */
const selectionFlags = {
  register: {
    flagOnly: true,
    type: repeatable(names),
    help: "only the registers of these names, and no contexts; repeatable",
  },
  kind: { flagOnly: true, type: kind.type, help: "only the registers of this kind, and no contexts" },
};

/** The flags of each command, in the order of its help. */
export const flagsOf = {
  ready: {
    host: { ...serverSettings.host, help: "the address that the server listens on" },
    port: { ...serverSettings.port, help: "its port" },
    tlsCert: { type: path, help: "if given, it serves TLS" },
    flagsFrom: { type: path, help: "its command line, such as /proc/1/cmdline, whose flags come first" },
  },
  list: listFlags,
  lookup: lookupFlags,
  stats: { exact: { ...off, help: "count every row" }, ...listFlags },
  ingest: {
    ...lookupFlags,
    storePrefixes,
    onlyNew: {
      ...off,
      flagOnly: true,
      help: "print only the values, or the rows, that this run has created",
    },
  },
  resolve: { ...registerFlags, ...tableFlags, output, raw, ignoreIdentity, skipErased, ...listFlags },
  erase: {
    kind,
    register: registerFlags.register,
    block: { ...off, flagOnly: true, help: "reject the values from now on; their hashes are kept for that" },
    yes,
    list: {
      ...off,
      flagOnly: true,
      help: "erase nothing, and print the erased IDs as this command takes them",
    },
    ...tableFlags,
    ignoreIdentity,
    ...listFlags,
  },
  export: {
    ...registerFlags,
    afterId: { type: id, default: "0", help: "start after this ID" },
    follow: { ...off, flagOnly: true, help: "go on as entries arrive, until it is interrupted" },
    dictionary: {
      ...off,
      flagOnly: true,
      help: "give terms with their parts, as `idem encode --dictionary` does",
    },
    limit,
    output,
    raw,
    ...listFlags,
  },
  mirror: { kind, register: registerFlags.register, json: summaryAsJson, ...clientFlags },
  query: { register: registerFlags.register, limit, output, raw, ...listFlags },
  encode: {
    register: termRegister,
    output,
    dictionary: {
      ...output,
      help: "also write the terms that were used to this file, with their IDs and parts",
    },
    raw,
    scope: {
      flagOnly: true,
      type: matching("name", /^[\w-]{1,64}$/, "1 to 64 ASCII letters, digits, _ and -"),
      help: "blank nodes are the same within this scope; a hash of each file unless given",
    },
    subject: edgeColumn("subjects"),
    predicate: edgeColumn("predicates"),
    object: edgeColumn("objects"),
    context: {
      ...contextFlags.context,
      flagOnly: true,
      help: "expand a table's CURIEs through these contexts",
    },
    map: { ...contextFlags.map, flagOnly: true },
    ignoreCurieMap,
    format: formatFlag([...rdfFormats, "csv", "tsv", "jsonl", "parquet"] as const),
    ...tableReadingFlags,
    ...rdfFlags,
    base: { ...rdfFlags.base, help: "for relative IRIs in RDF, and for bare names in a table" },
    bareNames: {
      ...off,
      flagOnly: true,
      help: "take every cell for a name under --base, also one like Gene::9021",
    },
    rejects,
    storePrefixes,
    json: summaryAsJson,
    ...clientFlags,
  },
  decode: {
    register: termRegister,
    to: formatFlag(graphFormats, "by the name of --output unless given, and else nquads: "),
    output: { ...output, help: "write to this file, once it is whole" },
    delimiter: tableFlags.delimiter,
    header: {
      ...tableFlags.header,
      flagOnly: true,
      help: "no, if the columns are just subject, predicate, object and perhaps graph",
    },
    ignoreQuotes: tableFlags.ignoreQuotes,
    sheet,
    ignoreIdentity,
    skipErased: { ...skipErased, help: "leave out each statement that has an erased ID, and count it" },
    json: summaryAsJson,
    ...contextFlags,
  },
  convert: {
    ...contextFlags,
    format: { type: oneOf("lines", "csv", "tsv", "parquet"), help: "overrules detection" },
    ...tableFlags,
    inPlace: { ...off, help: "rewrite each file, atomically" },
    strict: { ...off, help: "fail at the first value that does not pass" },
    undouble,
    ignoreCurieMap,
    output,
    raw,
    json,
  },
  discover: {
    cutoff: { type: integer(1, 1e9), default: "1", help: "the least number of local IDs for a namespace" },
    splitAt: {
      type: repeatable(text),
      help: "where a namespace may end, in place of #, / and _; repeatable",
    },
    skip: {
      type: repeatable(text),
      help: "pass over URIs that start so, in place of GitHub issues; repeatable",
    },
    stem: { type: name, default: "ns", help: "the start of numbered prefixes" },
    readable: { ...off, help: "prefer well-known and readable prefixes to numbered ones" },
    to: formatFlag(outputFormats, "tsv unless given: "),
    output,
    json,
    ...inputFlags,
    ...contextFlags,
  },
  "prefixes list": { ...contextFlags, json },
  "prefixes export": {
    ...contextFlags,
    to: { ...to, default: "extended" },
    synonyms: { ...off, help: "write each synonym of a prefix as an entry too" },
  },
  "prefixes add": {
    prefixSynonym: { type: repeatable(text), help: "another spelling of the prefix; repeatable" },
    namespaceSynonym: { type: repeatable(text), help: "another spelling of the namespace; repeatable" },
    pattern: { type: text, help: "a regular expression for local IDs" },
    ...writeFlags,
  },
  "prefixes remove": {
    prefixSynonym: {
      flagOnly: true,
      type: repeatable(text),
      help: "remove only this synonym of the prefix; repeatable",
    },
    namespaceSynonym: {
      flagOnly: true,
      type: repeatable(text),
      help: "remove only this synonym of the namespace; repeatable",
    },
    ...writeFlags,
  },
  "prefixes drop": { yes, ...clientFlags },
  "prefixes import": {
    from: formatFlag(inputFormats),
    sheet,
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
  "registers create": {
    kind,
    syntax,
    layout: { ...layout, help: "blocks are faster and smaller than rows, and take memory in every server" },
    context: {
      flagOnly: true,
      type: repeatable(names),
      help: "for good, expand CURIEs and standardise URIs through these contexts, for every caller",
    },
    normalize: { flagOnly: true, type: oneOf("url"), help: "for good, give all spellings of a URL one ID" },
    ginIndex: { ...off, help: "index a JSON register for containment queries" },
    unlogged: { ...off, help: "faster to fill, and emptied by a crash of the database" },
    ...listFlags,
  },
  "registers alter": { kind, ...listFlags },
  "registers widen": {
    syntax: { ...syntax, help: "what the register is to accept, beside all that it does now" },
    layout: { ...layout, help: "move the register, with its IDs, to this layout" },
    kind: { ...kind, flagOnly: true },
    ...listFlags,
  },
  "registers drop": { kind, yes, ...clientFlags },
  "registers adopt": { kind, syntax, ...foreignFlags, ...listFlags },
  "registers copy": { kind, ...foreignFlags, encoding, ...listFlags },
  backup: { ...selectionFlags, ...listFlags },
  restore: {
    exact: { ...off, help: "do not skip ahead, since no ID was given out after the backup" },
    above,
    ...selectionFlags,
    ...listFlags,
  },
  check: { ...selectionFlags, ...listFlags },
  recover: {
    above,
    ...selectionFlags,
    ...listFlags,
  },
} satisfies Record<string, SettingTable>;

export type Flags<Command extends keyof typeof flagsOf> = Resolved<(typeof flagsOf)[Command]> & {
  /** Nobody has named the register. */
  readonly fallsBack?: boolean;
};
export type ClientFlags = Resolved<typeof clientFlags>;
export type ContextFlags = Resolved<typeof contextFlags>;
