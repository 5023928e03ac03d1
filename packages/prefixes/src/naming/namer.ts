import { checkText, refuse } from "../arguments.js";
import { builtInContexts, readBuiltIn } from "../contexts/built-in.js";
import { loadContexts } from "../contexts/load-contexts.js";
import { Converter, isConverter } from "../converter.js";
import { once } from "../once.js";

const wellKnown = /* @__PURE__ */ once(() => loadContexts("merged"));
/** No made-up name may pass for one of these. */
const famous = /* @__PURE__ */ once(() => loadContexts("linked_data"));

/** Parts of a URL that say nothing of whose namespace it is. */
const bland =
  /^(www\d*|ns|v?\d.*|ontolog(y|ies)|vocab(ulary)?|terms?|resources?|id|def|index|owl|rdf|html?|xml.*)$/;
const LONGEST_NAME = 24;

/** The namespace that the built-in contexts know for a prefix, in any case. */
export function guessNamespace(prefix: string): string | undefined {
  return wellKnown().get(prefix, { anyCase: true })?.namespace;
}

/** What else a prefix stands for, in any case, with the first built-in context that says so. */
export function otherNamespaces(prefix: string): { namespace: string; context: string }[] {
  const guessed = wellKnown().get(prefix, { anyCase: true });
  const others = new Map<string, string>();
  for (const context of builtInContexts) {
    for (const { role, namespace, ...mapping } of readBuiltIn(context)) {
      const isOther =
        role === "standard" &&
        mapping.prefix.toLowerCase() === prefix.toLowerCase() &&
        namespace !== guessed?.namespace;
      if (isOther && !others.has(namespace)) others.set(namespace, context);
    }
  }
  return Array.from(others, ([namespace, context]) => ({ namespace, context }));
}

/** The prefix that the built-in contexts know for a namespace. */
export function guessPrefix(namespace: string): string | undefined {
  return wellKnown().getByNamespace(namespace)?.prefix;
}

export interface Named {
  readonly prefix: string;
  /** False if the namespace had its prefix already. */
  readonly generated: boolean;
}

/** Gives namespaces prefixes in a converter. It never takes one that is in use there, in any case. */
export class Namer {
  readonly #converter: Converter;
  readonly #stem: string;
  /** Numbers are never tried twice, so a name takes amortised constant time. */
  #number = 0;

  constructor(converter: Converter = new Converter(), stem = "ns") {
    if (!isConverter(converter)) refuse("a Converter to add the new prefixes to", converter);
    this.#converter = converter;
    this.#stem = checkText(stem, "a stem");
  }

  /** The registered prefix; else it adds a well-known one, a readable one from the URL, or a numbered one. */
  getOrGenerate(namespace: string): Named {
    const registered = this.#converter.getByNamespace(namespace);
    if (registered) return { prefix: registered.prefix, generated: false };
    const names = [guessPrefix(namespace), ...readableNames(namespace)];
    const prefix = names.find((name) => name && this.#isFree(name)) ?? this.nextNumbered();
    this.#converter.add({ prefix, namespace });
    return { prefix, generated: true };
  }

  /** The next of `ns1`, `ns2`, ... that is free. */
  nextNumbered(): string {
    do this.#number++;
    while (!this.#isFree(this.#stem + this.#number));
    return this.#stem + this.#number;
  }

  #isFree(prefix: string): boolean {
    return !this.#converter.get(prefix, { anyCase: true });
  }
}

/** The last telling word of the path, the name of the site, and both together. */
function readableNames(namespace: string): string[] {
  const [, host = "", path = ""] = /^[^:]*:(?:\/\/([^/?#]*))?([^?]*)/.exec(namespace.toLowerCase()) ?? [];
  const last = (words: string[]): string | undefined =>
    words.map((word) => word.replace(/[^a-z0-9]/g, "")).findLast((word) => word && !bland.test(word));
  const word = last(path.split(/[/#:.]/));
  const site = last(
    host
      .replace(/\.(co|ac|gov|org|com)(\.[a-z]{2}(:\d+)?)$/, "$2")
      .split(".")
      .slice(0, -1),
  );
  return [word, site, word && site && `${site}_${word}`].filter(
    (name): name is string => !!name && name.length <= LONGEST_NAME && !famous().get(name, { anyCase: true }),
  );
}
