import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Converter, loadContexts, namespacesOf, prefixesOf, toUri } from "../index.js";

const own = { empty: {}, mine: { taxon: "urn:mine:", GO: "https://identifiers.org/", tel: "urn:tel:" } };

// Each line was recorded from the second release: a list of contexts, how many of the inputs below got an ID through
// it, and a digest of the URIs that they were stored as.
const released = readFileSync(new URL("../../../../test/released/merges.txt", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(" "));

it.each(released)("gives every input that got an ID through %s the same one", (names, count, digest) => {
  const contexts = names.split(",").map((name) => own[name] ?? name);
  const merged = loadContexts(contexts);
  const inputs = contexts
    .flatMap((context) => [...loadContexts([context])])
    .flatMap((record) => [...prefixesOf(record).map((prefix) => `${prefix}:`), ...namespacesOf(record)])
    .map((start) => `${start}1`);
  const asReleased = new Converter(merged.forIds());
  const lines = [...new Set(inputs)]
    .filter((input) => toUri(asReleased, input, false) !== undefined)
    .map((input) => `${input} ${toUri(merged, input, false)} ${toUri(merged, input, true)}`);
  expect(lines).toHaveLength(Number(count));
  expect(createHash("sha256").update(lines.join("\n")).digest("hex").slice(0, 32)).toBe(digest);
});
