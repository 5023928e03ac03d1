import { builtInContexts, loadContexts } from "@idem/client/prefixes";
import { expect, it } from "vitest";
import { python } from "./python.js";

const spellings = (prefix, namespace, prefixes, namespaces) =>
  [prefix, namespace, prefixes.toSorted(), namespaces.toSorted()].join(" ");

it("has the data that the pinned releases give", async () => {
  expect(await python(["packages/prefixes/scripts/derive_contexts.py", "--check"])).toBe("");
});

it.each([
  ...builtInContexts.filter((name) => name !== "prefixcommons"),
  "obo,prefixcc",
  "prefixcc,obo",
  "go,obo,linked_data",
  "bioportal,w3id,obo",
  "bioregistry,prefixcc",
  "prefixcc,bioregistry.upper,bioportal",
  "linked_data,merged",
  "obo,go,linked_data,bioregistry.upper,prefixcc",
])("has the records of prefixmaps, or of the Bioregistry's own converter, for %s", async (names) => {
  const script = `
import json, sys, bioregistry, prefixmaps
names = sys.argv[1].split(",")
records = (bioregistry.get_converter() if names == ["bioregistry.full"] else prefixmaps.load_converter(names)).records
print(json.dumps([[r.prefix, r.uri_prefix, [p for p in r.prefix_synonyms if ":" not in p], r.uri_prefix_synonyms] for r in records]))`;
  const theirs = new Set(
    JSON.parse(await python(["-c", script, names])).map((record) => spellings(...record)),
  );
  const loaded = loadContexts(names.split(","));
  // A merge also has what prefixmaps loses. The part that rewrites URIs for their IDs has not.
  const ours = new Set(
    [...(names.includes(",") ? loaded.forIds() : loaded)].map((r) =>
      spellings(r.prefix, r.namespace, r.prefixSynonyms, r.namespaceSynonyms),
    ),
  );
  expect([...ours].filter((record) => !theirs.has(record))).toEqual(
    [...theirs].filter((record) => !ours.has(record)),
  );
});

it("expands as prefixcommons does by default", async () => {
  const script = `
import json
from prefixcommons.curie_util import expand_uri, get_prefixes
print(json.dumps({f"{p}:1": expand_uri(f"{p}:1") for p in get_prefixes()}))`;
  const theirs = Object.entries(JSON.parse(await python(["-c", script])));
  const ours = loadContexts(["prefixcommons"]);
  // This one differs from the earlier WBbt only in case.
  expect(theirs.filter(([curie, uri]) => ours.expand(curie) !== uri).map(([curie]) => curie)).toEqual([
    "WBBT:1",
  ]);
});
