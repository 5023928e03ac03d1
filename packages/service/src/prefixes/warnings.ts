// What a context takes, and yet is likely a mistake.

import { findSyntaxFault } from "@idem/core";
import { type NewRecord, quote } from "@idem/prefixes";

const MOST_WARNINGS = 10;
/** Without those that are better known as prefixes, such as `doi` and `geo`. */
const commonScheme = /^(https?|s?ftp|ftps|wss?|file|urn|mailto|tel|did|data|ssh|s3)$/i;

/** Takes the spellings that were stored, by record. */
export function warningsOf(records: readonly Partial<NewRecord>[]): string[] {
  const ofSpellings = records.flatMap(
    ({ prefix, namespace, prefixSynonyms = [], namespaceSynonyms = [] }) => [
      ...[prefix ?? [], prefixSynonyms].flat().flatMap((spelling) => ofPrefix(spelling, namespace)),
      ...[namespace ?? [], namespaceSynonyms].flat().flatMap(ofNamespace),
    ],
  );
  const left = ofSpellings.length - MOST_WARNINGS;
  return [
    ...ofSpellings.slice(0, MOST_WARNINGS),
    ...(left > 0 ? [`and ${left} more of such prefixes and namespaces`] : []),
    ...ofSynonyms(records.flatMap(({ namespaceSynonyms = [] }) => namespaceSynonyms)),
  ];
}

function ofPrefix(prefix: string, namespace: string | undefined): string[] {
  if (!commonScheme.test(prefix) || namespace === `${prefix}:`) return [];
  return [
    `the prefix ${quote(prefix)} is also a scheme, so a URI that starts with "${prefix}:" can be taken for a CURIE, and expanded to another`,
  ];
}

function ofNamespace(namespace: string): string[] {
  const fault = findSyntaxFault(namespace, "iri");
  // A local ID may complete an escape.
  if (!fault || !findSyntaxFault(`${namespace}00`, "iri")) return [];
  const cause = /^[<"']/.test(namespace) ? "write it without brackets or quotes" : fault;
  return [`the namespace ${quote(namespace)} cannot start a valid IRI: ${cause}`];
}

function ofSynonyms([first, ...others]: readonly string[]): string[] {
  if (first === undefined) return [];
  const which = others.length > 0 ? `${quote(first)}, or ${others.length} more,` : quote(first);
  return [
    `URIs that were registered in the namespace synonym ${which} before now get second IDs through this context; ` +
      "a register with rules (idem registers create NAME --context CONTEXT) is safe from that",
  ];
}
