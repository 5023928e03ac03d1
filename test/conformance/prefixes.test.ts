import { discover, readPrefixes, writePrefixes } from "@idem/client/prefixes";
import { expect, it } from "vitest";
import { run, serve } from "../support/harness.js";
import { dataLines, dataPath, readData } from "./data.js";

const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

it("agrees with Python's curies on every case", () => {
  const converter = readPrefixes(readData("curies/merged.epm.json"));
  const cases = dataLines("curies/cases.jsonl").map((line) => JSON.parse(line));
  expect(cases.length).toBeGreaterThan(900);
  for (const { input, ...expected } of cases) {
    const actual = Object.keys(expected).map((name) => [name, converter[camel(name)](input) ?? null]);
    expect(Object.fromEntries(actual), input).toEqual(expected);
  }
});

it("agrees on every case through the RPC, after an import", async () => {
  const { url, idem } = await serve();
  expect(
    (await run(["prefixes", "import", dataPath("curies/merged.epm.json"), "--url", url])).stderr,
  ).toContain("4209 stored");
  const cases = dataLines("curies/cases.jsonl").map((line) => JSON.parse(line));
  const inputs = cases.map(({ input }) => input);
  // A text is a URI if it compresses, and a CURIE if it expands.
  const tests = { is_uri: "compress", is_curie: "expand" };
  for (const name of Object.keys(cases[0]).slice(1)) {
    const outputs = await idem.prefixes().convert(tests[name] ?? camel(name), inputs);
    expect(
      outputs.map((output) => (tests[name] ? output !== undefined : (output ?? null))),
      name,
    ).toEqual(cases.map((given) => given[name]));
  }
});

it("ingests and discovers the Academic Event Ontology from its RDF/XML", async () => {
  const { stdout } = await run(["ingest", dataPath("aeon/aeon.owl"), "--url", (await serve()).url]);
  const iris = stdout
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t")[1]);
  expect(iris.sort()).toEqual(dataLines("aeon/iris.txt").sort());
  expect((await run(["discover", dataPath("aeon/aeon.owl")])).stdout).toBe(readData("aeon/discovered.tsv"));
});

it("discovers the namespaces of the Academic Event Ontology", () => {
  expect(writePrefixes(discover(dataLines("aeon/iris.txt")), "tsv").text).toBe(
    readData("aeon/discovered.tsv"),
  );
});
