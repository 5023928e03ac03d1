import type { RegisterInfo } from "@idem/client";

export const syntaxes: Record<NonNullable<RegisterInfo["syntax"]>, string> = {
  iri: "IRIs (RFC 3987)",
  uri: "URIs (RFC 3986)",
  term: "RDF terms",
  any: "Any text",
};

export const storages: Record<RegisterInfo["storage"], string> = {
  logged: "Durable",
  unlogged: "Unlogged: a crash empties it",
  distributed: "Distributed by Citus",
  adopted: "Adopted table",
};

/** What the register takes. */
export function contentOf({ kind, syntax = "iri", ginIndex }: RegisterInfo): string {
  if (kind === "uri") return syntaxes[syntax];
  return ginIndex ? "JSON, indexed for search" : "JSON";
}
