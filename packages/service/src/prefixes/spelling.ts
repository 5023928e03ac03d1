import { hasRules, type RegisterInfo } from "@idem/api";
import type { Curies } from "@idem/api/proto";
import {
  type Batch,
  batchOf,
  checkSize,
  InvalidValue,
  isWrittenTerm,
  normalizeUrl,
  parseTerm,
  type TermInput,
  type ValueLimits,
  writeTerm,
} from "@idem/core";
import { type Converter, quote, splitCurie, toExactCurie, toUri } from "@idem/prefixes";
import type { Contexts } from "../storage/storage.js";
import { readNames } from "./context-names.js";

/** One rule's result may be changed by the other, or be in a synonym of a longer namespace. */
const MOST_PASSES = 8;

/** Gives the value that is to have the ID. Throws `InvalidValue`. */
export type Prepare = (value: string) => string;

/** What a request's `curies` and a register's rules do to values on their way into the register, and out of it. */
export interface Spelling {
  readonly prepare?: Prepare;
  readonly fromUris: (uris: Batch) => Batch;
}

export async function spellingOf(
  register: RegisterInfo,
  curies: Curies | undefined,
  contexts: Contexts,
  limits: ValueLimits,
): Promise<Spelling> {
  const own = hasRules(register) ? await byRules(register, contexts, limits) : undefined;
  if (!curies) return { prepare: own, fromUris: (uris) => uris };
  const names = readNames(curies.contexts);
  const converter = await contexts.read(names);
  // A register with rules alone decides what a URI's standard form is.
  const keepSynonyms = curies.keepSynonyms || hasRules(register);
  const pinned = register.contexts && (await contexts.read(register.contexts));
  const isTerm = (value: string): boolean => register.syntax === "term" && isWrittenTerm(value);
  const asCaller: Prepare = (value) => {
    if (isTerm(value)) return value;
    const uri = toUri(converter, value, keepSynonyms) ?? (pinned ? value : refuse(value, names));
    if (register.normalize) refuseLostFragment(value, uri);
    if (uri === value || !pinned || !passesForCurie(pinned, value) || own?.(value) === own?.(uri)) return uri;
    const cause = `${quote(value)} stands for another URI in ${names.join(", ")} than in the register's own contexts`;
    throw new InvalidValue("syntax", `${cause}; name no context, or send the URI`);
  };
  const spell = (uri: string): string => {
    const curie = toExactCurie(converter, uri, keepSynonyms);
    return curie === uri && passesForCurie(converter, uri) ? `<${uri}>` : curie;
  };
  return {
    prepare: own ? (value) => own(asCaller(value)) : asCaller,
    fromUris: (uris) => batchOf(uris.texts().map(spell), uris.ids),
  };
}

function passesForCurie(converter: Converter, text: string): boolean {
  return (toUri(converter, text, true) ?? text) !== text;
}

/** The result is one that the rules leave as it is, so that a value which is resolved and sent again keeps its ID. */
async function byRules(
  { contexts: names, normalize, syntax }: RegisterInfo,
  contexts: Contexts,
  limits: ValueLimits,
): Promise<Prepare> {
  const converter = names && (await contexts.read(names));
  const ofIri: Prepare = (given) => {
    // A fragment or dots may make up much of it, but escaping any length would hold up the server.
    if (normalize && given.length > limits.maxUriBytes * 16)
      checkSize(given, limits.maxUriBytes, "--max-uri-bytes");
    if (!converter) return normalizeUrl(given);
    for (let value = given, pass = 0; pass < MOST_PASSES; pass++) {
      const uri = toUri(converter, value, false) ?? refuse(value, names);
      if (normalize) refuseLostFragment(value, uri);
      const next = normalize ? normalizeUrl(uri) : uri;
      if (next === value) return value;
      value = next;
    }
    throw new InvalidValue("syntax", `the rules of this register rewrite ${quote(given)} without end`);
  };
  const ofTerm = (term: TermInput | undefined): TermInput | undefined => {
    if (term?.termType === "NamedNode") return { termType: "NamedNode", value: ofIri(term.value) };
    if (term?.termType !== "Quad") return term;
    const [subject, predicate, object] = [term.subject, term.predicate, term.object].map(ofTerm);
    return { termType: "Quad", value: "", subject, predicate, object };
  };
  return (value) => {
    if (syntax !== "term" || !isWrittenTerm(value)) return ofIri(value);
    return value.startsWith("<")
      ? writeTerm(ofTerm(parseTerm(value, limits.maxJsonDepth)) as TermInput)
      : value;
  };
}

/** All CURIEs of such a prefix would get one ID. */
function refuseLostFragment(value: string, uri: string): void {
  if (uri.includes("#") && !value.includes("#"))
    throw new InvalidValue(
      "syntax",
      `${quote(value)} stands for a fragment, which this register's rules drop`,
    );
}

function refuse(value: string, names: readonly string[]): never {
  if (value === "") throw new InvalidValue("empty", "the value is empty");
  const prefix = splitCurie(value)?.prefix;
  if (prefix === undefined) throw new InvalidValue("syntax", "a URI or a CURIE must hold a colon");
  throw new InvalidValue("unknown_prefix", `the prefix ${quote(prefix)} is not in ${names.join(", ")}`);
}
