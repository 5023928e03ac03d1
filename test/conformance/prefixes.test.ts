import { discover, readPrefixes, writePrefixes } from "@idem/client/prefixes";
import { expect, it } from "vitest";
import { dataLines, readData } from "./data.js";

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

it("discovers the namespaces of the Academic Event Ontology", () => {
  expect(writePrefixes(discover(dataLines("aeon/iris.txt")), "tsv").text).toBe(
    readData("aeon/discovered.tsv"),
  );
});
