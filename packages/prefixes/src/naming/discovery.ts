import { checkOptions, checkText, oneOrMany, refuse } from "../arguments.js";
import { Converter, toConverter } from "../converter.js";
import { detach } from "../detach.js";
import { PrefixError } from "../prefix-error.js";
import type { PrefixesInput } from "../record.js";
import { isWritableIri } from "../scheme.js";
import { Namer } from "./namer.js";

export interface DiscoveryOptions {
  /** URIs that it compresses are passed over, and its prefixes are not given out again. */
  readonly known?: PrefixesInput;
  /** Tried in order; `#`, `/` and `_` unless given. */
  readonly delimiters?: string | Iterable<string>;
  /** The least number of distinct local IDs for a namespace to count; 1 unless given. */
  readonly cutoff?: number;
  /** Numbered prefixes start with this; `ns` unless given. */
  readonly stem?: string;
  /** Prefer well-known and readable prefixes to numbered ones. */
  readonly readable?: boolean;
  /** URIs to pass over, by their start or by a pattern; links to GitHub issues unless given. */
  readonly skip?: string | RegExp | Iterable<string | RegExp>;
}

const gitHubIssues = /^https:\/\/github\.com\/[^/]+\/[^/]+\/issues/;
const alphanumeric = /^[\p{L}\p{N}]+$/u;

/** Finds the namespaces of URIs as they come. It keeps no more than `cutoff` local IDs of each. */
export class Discovery {
  readonly #options: DiscoveryOptions;
  readonly #known: Converter | undefined;
  readonly #delimiters: string[];
  readonly #skip: (string | RegExp)[];
  /** Each namespace with its local IDs so far, or `true` once there are enough. */
  readonly #found = new Map<string, Set<string> | true>();

  constructor(options: DiscoveryOptions = {}) {
    checkOptions(options, { cutoff: "number", stem: "string" });
    const { known, delimiters = ["#", "/", "_"], skip = gitHubIssues } = options;
    this.#options = { ...options };
    this.#known = known ? toConverter(known) : undefined;
    this.#delimiters = Array.from(oneOrMany(delimiters), (delimiter) => checkText(delimiter, "a delimiter"));
    if (this.#delimiters.includes("")) throw new PrefixError("invalid", "a delimiter cannot be empty");
    this.#skip = [...oneOrMany(skip)];
    for (const rule of this.#skip)
      if (typeof rule !== "string" && typeof rule?.test !== "function")
        refuse("a string or a RegExp to skip", rule);
  }

  /** About how many bytes the namespaces and local IDs in memory take. */
  heldBytes = 0;

  add(uri: string): void {
    checkText(uri, "a URI");
    if (this.#known?.isUri(uri)) return;
    if (this.#skip.some((rule) => (typeof rule === "string" ? uri.startsWith(rule) : uri.search(rule) >= 0)))
      return;
    for (const delimiter of this.#delimiters) {
      const end = uri.lastIndexOf(delimiter) + delimiter.length;
      if (end < delimiter.length || !alphanumeric.test(uri.slice(end))) continue;
      if (isWritableIri(uri.slice(0, end))) this.#count(uri.slice(0, end), uri.slice(end));
      return;
    }
  }

  /** The namespaces found so far, sorted and named. */
  result(): Converter {
    const { stem, readable } = this.#options;
    const namer = new Namer(new Converter(this.#known), stem);
    const namespaces = [...this.#found].flatMap(([namespace, ids]) =>
      ids === true ? namespace.toWellFormed() : [],
    );
    return new Converter(
      namespaces.sort(byCodePoint).map((namespace) => ({
        prefix: readable ? namer.getOrGenerate(namespace).prefix : namer.nextNumbered(),
        namespace,
      })),
    );
  }

  #count(namespace: string, localId: string): void {
    let ids = this.#found.get(namespace);
    if (ids === true || ids?.has(localId)) return;
    if (!ids) {
      ids = new Set();
      this.#found.set(detach(namespace), ids);
      this.heldBytes += bytesOf(namespace);
    }
    this.heldBytes += bytesOf(localId);
    ids.add(detach(localId));
    if (ids.size < (this.#options.cutoff ?? 1)) return;
    this.#found.set(namespace, true);
    for (const id of ids) this.heldBytes -= bytesOf(id);
  }
}

/** {@link Discovery} in one call. */
export function discover(uris: string | Iterable<string>, options?: DiscoveryOptions): Converter {
  const discovery = new Discovery(options);
  for (const uri of oneOrMany(uris)) discovery.add(uri);
  return discovery.result();
}

/** The order of UTF-8's bytes, and of Python. `sort` alone would put an emoji before U+E000. */
function byCodePoint(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

function bytesOf(text: string): number {
  return text.length + 64;
}
