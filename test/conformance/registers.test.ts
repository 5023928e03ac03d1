import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { batchOf, IdCache } from "@idem/core";
import { expect, it } from "vitest";
import { run, serve, spawnServer, tempDir } from "../support/harness.js";
import { dataLines, dataPath, readData } from "./data.js";

it("accepts JSONTestSuite's valid documents, but for the two with a NUL", async () => {
  const names = readdirSync(dataPath("json-valid")).sort();
  const refused = [];
  const onInvalid = ({ index, reason }) => refused.push([names[index], reason]);
  await (await serve()).idem.jsonText().registerMany(
    names.map((name) => readData(`json-valid/${name}`)),
    { onInvalid },
  );
  expect(names).toHaveLength(95);
  expect(refused).toEqual([
    ["y_object_escaped_null_in_key.json", "nul"],
    ["y_string_null_escape.json", "nul"],
  ]);
});

it.each(readdirSync(dataPath("rfc8785/input")))(
  "canonicalises %s as RFC 8785 does, keeping every digit",
  async (name) => {
    const register = (await serve()).idem.jsonText();
    const expected = readData(`rfc8785/output/${name}`).replace("333333333.3333333,", "333333333.33333329,");
    expect(await register.resolve(await register.register(readData(`rfc8785/input/${name}`)))).toBe(expected);
  },
);

it.each(["iri", "uri"])("agrees with the JSON Schema Test Suite on %s", async (syntax) => {
  const { idem } = await serve();
  await idem.admin.createRegister({ name: syntax, kind: "uri", syntax });
  const cases = JSON.parse(readData(`iri/${syntax}.json`))
    .flatMap(({ tests }) => tests)
    .filter(({ data }) => typeof data === "string");
  const ids = await idem.uris(syntax).registerMany(
    cases.map(({ data }) => data),
    { onInvalid() {} },
  );
  expect(cases.length).toBeGreaterThan(8);
  expect(cases.map(({ data }, i) => [data, ids[i] > 0n])).toEqual(
    cases.map(({ data, valid }) => [data, valid]),
  );
});

it.each([
  ["web07", 1200, 51.6, 52.2],
  ["gli", 1000, 11.2, 50.9],
  ["multi3", 2000, 44.6, 60.4],
  ["sprite", 500, 78.3, 76.3],
  ["loop", 500, 0, 44.7],
])("hits within a point of the better policy on the trace %s", (name, maxEntries, lru, tinyLfu) => {
  const keys = gunzipSync(readFileSync(dataPath(`traces/${name}.txt.gz`)))
    .toString()
    .trimEnd()
    .split("\n");
  const hitRate = (policy, seed) => {
    const cache = new IdCache({ maxEntries, maxBytes: 2 ** 30, policy }, seed);
    for (const key of keys) {
      const batch = batchOf([key]);
      const hashes = cache.lookup(1, batch);
      const missing = batch.unanswered();
      batch.ids[0] = 1n;
      cache.keep(1, batch, missing, hashes);
    }
    return (100 * cache.stats.hits) / keys.length;
  };
  // The hash's seed alone moves the rate by over half a point either way.
  const rates = [1, 2, 3, 4, 5].map((seed) => hitRate("tinylfu", seed));
  const mean = rates.reduce((sum, rate) => sum + rate) / rates.length;
  console.log(`${name}: ${mean.toFixed(1)}%`);
  expect(mean).toBeGreaterThanOrEqual(Math.max(lru, tinyLfu) - 1);
  expect(Math.min(...rates)).toBeGreaterThanOrEqual(Math.max(lru, tinyLfu) - 1.5);
  expect(hitRate("lru", 1)).toBeCloseTo(lru, 1);
});

it("ingests the 661 IRIs of AEON, with the same IDs after a restart", async () => {
  const dir = tempDir();
  const ingest = async () => {
    const server = await spawnServer(["--data-dir", dir]);
    const { stdout } = await run(["ingest", dataPath("aeon/iris.txt"), "--url", server.url]);
    await server.stop();
    return stdout
      .trimEnd()
      .split("\n")
      .map((line) => line.split("\t"));
  };
  const rows = await ingest();
  expect(rows.map(([, iri]) => iri)).toEqual(dataLines("aeon/iris.txt"));
  expect(new Set(rows.map(([id]) => id)).size).toBe(661);
  expect(await ingest()).toEqual(rows);
});
