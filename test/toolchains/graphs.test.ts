import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { statement } from "../support/graphs.js";
import { served, tempDir, tempFile } from "../support/harness.js";
import { isomorphic } from "./isomorphic.js";

const lines = [
  ...fc.sample(statement, { seed: 1, numRuns: 1500 }),
  `<urn:a> <urn:a> "${"é\\n".repeat(500_000)}" .`,
];
const trig = `@prefix e: <urn:e:> .
e:s e:p ( 1 2.0 ( "a" [] ) ), (), 1e0, true {| e:by [ e:name "b"@en--ltr ] |} .
<< e:s e:p [] >> e:p e:o .
[] { e:s e:p [ e:p ( e:a ) ] }`;
const jsonLd = JSON.stringify({
  "@context": { "@vocab": "urn:e:", list: { "@container": "@list" }, name: { "@language": "EN" } },
  "@id": "urn:g",
  "@graph": [
    {
      "@id": "_:a",
      name: "a",
      list: [1, "b", { of: { "@id": "_:a" } }],
      plain: ["", 'say "c"\n', true, 1.5],
    },
    {
      "@type": "Thing",
      day: { "@value": "2020-01-01", "@type": "urn:date" },
    },
  ],
});
const rdfXml = `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="urn:e:" xml:base="http://b/">
  <e:Thing r:about="s" e:name="a" xml:lang="EN-gb">
    <e:list r:parseType="Collection"><r:Description r:nodeID="n"/><e:Thing/></e:list>
    <e:part r:parseType="Resource"><e:empty/><e:n r:datatype="urn:t"> 1&#10;</e:n></e:part>
    <e:said r:ID="it" r:nodeID="n"/>
  </e:Thing>
</r:RDF>`;

it.each([
  ["g.jsonld", jsonLd, ["out.nq"]],
  ["g.rdf", rdfXml, ["out.nt"]],
  ["g.nq", lines.join("\n"), ["out.nq", "out.trig"]],
  ["g.trig", trig, ["out.nq", "out.trig"]],
  ["g.nt", lines.filter((line) => line.endsWith("  .")).join("\n"), ["out.nt", "out.ttl"]],
])("decodes %s to the graph that was encoded, as Oxigraph judges", async (name, text, outputs) => {
  const { run } = await served();
  const [file, dir] = [tempFile(name, text), tempDir()];
  expect((await run(["encode", file, "--output", join(dir, "g.parquet")])).code).toBe(0);
  for (const output of outputs) {
    await run(["decode", join(dir, "g.parquet"), "--context", "linked_data", "--output", join(dir, output)]);
    expect(await isomorphic(file, join(dir, output))).toMatch(/^\d\d+$/);
  }
  writeFileSync(join(dir, "other.nq"), "<urn:a> <urn:b> <urn:c> .");
  expect(await isomorphic(file, join(dir, "other.nq"))).toMatch(/^\[/);
});
