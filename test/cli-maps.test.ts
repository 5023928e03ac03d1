import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { runOn as run, served, tempFile } from "./support/harness.js";

const ZOO = "https://example.org/zoo/";

describe.each([
  ["YAML", `# mine\nZOO: ${ZOO}\nNO: "urn:no:"\n`],
  ["a LinkML schema", `id: urn:schema\nname: zoo\nprefixes:\n  ZOO: ${ZOO}\nclasses:\n  Pen: {}\n`],
  [
    "a LinkML schema in the long form",
    `id: urn:schema\nprefixes:\n  ZOO:\n    prefix_prefix: ZOO\n    prefix_reference: ${ZOO}\n`,
  ],
  ["YAML with lists of namespaces", `name: zoo\nprefixes:\n  ZOO:\n  - ${ZOO}\n  - urn:zoo:x\n`],
  ["SSSOM", `# curie_map:\n#   ZOO: ${ZOO}\n# license: x\nsubject_id\tobject_id\nZOO:1\tZOO:2\n`],
  ["OBO", `format-version: 1.2\nidspace: ZOO ${ZOO} "the zoo"\n\n[Term]\nid: ZOO:1\n`],
  [
    "OWL/XML",
    `<?xml version="1.0"?>\n<Ontology xmlns="http://www.w3.org/2002/07/owl#">\n<Prefix name="ZOO" IRI="${ZOO}"/>\n</Ontology>\n`,
  ],
  ["OWL's functional syntax", `Prefix(ZOO:=<${ZOO}>)\nOntology(<urn:zoo>)\n`],
  [
    "prefixmaps' table with an odd row",
    `context,prefix,namespace,status\nz,ZOO,${ZOO},canonical\nz,ZOO,example.org/zoo/,prefix_alias\n`,
  ],
])("a map in %s", (_, text) => {
  it("is read, however it was saved", async () => {
    for (const bytes of [
      text,
      iconv.encode(text.replaceAll("\n", "\r\n"), "utf-16"),
      `\uFEFF${text.replaceAll("\n", "\r")}`,
    ])
      expect(await run(["expand", "ZOO:1", "--map", tempFile("map", bytes)])).toMatchObject({
        stdout: `${ZOO}1\n`,
      });
  });
});

it("writes YAML that it reads, with synonyms if asked", async () => {
  const map = tempFile(
    "map.json",
    JSON.stringify([{ prefix: "NO", uri_prefix: ZOO, prefix_synonyms: ["zoo"] }]),
  );
  const { stdout } = await run(["prefixes", "export", "--map", map, "--to", "yaml", "--synonyms"]);
  expect(stdout).toBe(`"NO": ${ZOO}\nzoo: ${ZOO}\n`);
  expect((await run(["standardize", "zoo:1", "--map", tempFile("map.yaml", stdout)])).stdout).toBe("NO:1\n");
});

it("loads a map with a pattern that it cannot match, and says so", async () => {
  const map = tempFile(
    "map.json",
    JSON.stringify([{ prefix: "a", uri_prefix: ZOO, pattern: "^(?!0)\\d+$" }]),
  );
  expect(await run(["expand", "a:1", "--map", map])).toMatchObject({
    stdout: `${ZOO}1\n`,
    stderr: expect.stringContaining('"a" is kept without its pattern'),
  });
});

it("says why an entry is passed over, and counts it as skipped", async () => {
  const { run } = await served();
  const map = tempFile(
    "map.jsonld",
    JSON.stringify({ "@context": { zoo: ZOO, wp: "https://example.org/WP" } }),
  );
  expect((await run(["expand", "wp:1", "--map", map])).stderr).toMatch(/map.jsonld:1: "wp".*@prefix/);
  expect((await run(["prefixes", "import", map])).stderr).toContain("1 stored, 0 known, 1 skipped");
  const turtle = tempFile("map.ttl", "@prefix : <urn:x:> .");
  expect((await run(["prefixes", "import", turtle])).stderr).toMatch(/empty prefix.*\n.*1 skipped/);
});

it("knows the Bioregistry's synonyms", async () => {
  const { stdout } = await run([
    "validate",
    "PMID:1234567",
    "UniProtKB:P99999",
    "Orphanet:1234",
    "GO_REF:0000001",
    "taxon:1234",
  ]);
  expect(stdout.match(/^\w+/gm)).toEqual(Array(5).fill("valid"));
  expect(
    (await run(["expand", "doid:1234", "--context", "bioregistry.full", "--url", "http://127.0.0.1:1"]))
      .stdout,
  ).toBe("http://purl.obolibrary.org/obo/DOID_1234\n");
});

it("discovers no namespace that is not the start of an IRI", async () => {
  expect(
    (await run(["discover"], `idspace: ZOO ${ZOO}x\nis_a: ZOO:2 ! four_legs\nname: big_cat\n${ZOO}1\n`))
      .stdout,
  ).toBe(`ns1\t${ZOO}\n`);
});

it("guesses a namespace for a new context too, and shows the other candidates", async () => {
  const { run } = await served();
  expect((await run(["prefixes", "add", "foaf", "--context", "new"])).stdout).toBe(
    "foaf\thttp://xmlns.com/foaf/0.1/\n",
  );
  expect((await run(["prefixes", "add", "geo"])).stderr).toContain(
    "http://www.opengis.net/ont/geosparql# in prefixcc",
  );
});

it("tells its version", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await run(["--version"])).toMatchObject({ code: 0, stdout: `${version}\n` });
});
