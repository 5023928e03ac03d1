import { createHash } from "node:crypto";
import { createMemoryClient } from "@idem/client/testing";
import fc from "fast-check";
import { expect, it } from "vitest";
import {
  collect,
  databaseUrl,
  failure,
  newSchema,
  range,
  sdk,
  serve,
  session,
  spawnServer,
  uris,
} from "./support/harness.js";
import { jsonSpellings } from "./support/json-texts.js";

it("gives two JSON texts the same ID exactly when PostgreSQL calls them equal", async () => {
  const { idem } = await serve();
  const sql = await session();
  const texts = fc.sample(jsonSpellings, { seed: 1, numRuns: 2000 }).flat();
  const ids = await idem.jsonText().registerMany(texts);
  const [counts] = await sql(
    `select count(distinct text::jsonb)::int as values, count(distinct id)::int as ids,
       count(distinct (text::jsonb, id))::int as pairs, bool_and(text::jsonb = back::jsonb) as resolved
     from unnest($1::text[], $2::bigint[], $3::text[]) as given (text, id, back)`,
    [texts, ids, await idem.jsonText().resolveMany(ids)],
  );
  expect(counts).toEqual({ values: counts.values, ids: counts.values, pairs: counts.values, resolved: true });
  expect(counts.values).toBeGreaterThan(800);
  expect(counts.values).toBeLessThan(new Set(texts).size / 2);
});

it("finds the same documents by containment in memory as in PostgreSQL", async () => {
  const texts = fc.sample(jsonSpellings, { seed: 2, numRuns: 200 }).map(([text]) => text);
  const [real, memory] = [(await serve()).idem.jsonText(), createMemoryClient().jsonText()];
  expect(await memory.registerMany(texts)).toEqual(await real.registerMany(texts));
  for (const pattern of texts)
    expect(await collect(memory.query(pattern))).toEqual(await collect(real.query(pattern)));
});

it("registers and resolves a 1 MiB document and a 10 kB URI", async () => {
  const { idem } = await serve();
  const noise = (count) => range(count, (i) => createHash("sha256").update(String(i)).digest("hex"));
  const uri = `urn:x:${noise(160).join("")}`;
  expect(await idem.uris().resolve(await idem.uris().register(uri))).toBe(uri);
  expect(await idem.json().resolve(await idem.json().register(noise(16_384)))).toEqual(noise(16_384));
});

it("stores each value under the first 128 bits of its SHA-256", async () => {
  const { idem, schema } = await serve();
  await idem.jsonText().register('{ "b": 1.0, "a": "\\u00e9" }');
  expect(await (await session())(`select hash, id, value from ${schema}.json_default`)).toEqual([
    { hash: "aa58fba8-4836-23be-d37c-1b02edfccbdd", id: "1", value: '{"a":"é","b":1}' },
  ]);
});

it.each([3, 1000])("writes nothing and uses up no ID for known values, in batches of %i", async (count) => {
  const { idem, schema } = await serve({ cacheEntries: 0 });
  const sql = await session();
  const state = () =>
    sql(`select (select last_value from ${schema}."uri_default$seq"), pg_relation_size('${schema}.uri_default'),
           (select array_agg(ctid::text || xmax::text order by id) from ${schema}.uri_default)`);
  const ids = await idem.uris().registerMany(uris(count));
  const before = await state();
  expect(await idem.uris().registerMany(uris(count))).toEqual(ids);
  expect(await state()).toEqual(before);
  const mixed = await idem.uris().registerMany(uris(count * 2));
  expect(new Set(mixed)).toEqual(new Set(range(count * 2, (i) => BigInt(i + 1))));
});

it.each([40, 600])("makes a hash collision an error, never a wrong ID, in batches of %i", async (count) => {
  const weak = (value) =>
    String(Number(Buffer.from(value).toString().split("/").at(-1)) % (count / 2)).padStart(16);
  const { idem } = await serve({}, weak);
  const values = uris(count);
  const reasons = [];
  const ids = await idem.uris().registerMany(values, { onInvalid: ({ reason }) => reasons.push(reason) });
  expect(reasons).toEqual(range(count / 2, () => "hash_collision"));
  expect(await idem.uris().resolveMany(ids)).toEqual(values.map((value, i) => (ids[i] ? value : undefined)));

  const [winner, loser] = [values[ids.findIndex(Boolean)], values[ids.indexOf(0n)]];
  for (const method of ["registerMany", "lookupMany"]) {
    expect((await failure(idem.uris()[method]([winner, loser]))).rejection).toMatchObject({
      index: 1,
      reason: "hash_collision",
    });
  }
});

it("gives every value one ID among eight writers on two server processes", async () => {
  const schema = newSchema();
  const servers = await Promise.all(
    range(2, () => spawnServer(["--database-url", databaseUrl, "--schema", schema])),
  );
  const writers = range(8, (i) => sdk({ url: servers[i % 2].url, cache: false, retry: { retries: 0 } }));
  const answers = new Set();
  for (const [round, size] of [1, 7, 200, 500, 3000, 1, 50, 500, 3000, 14_000].entries()) {
    const pool = uris(size * 2, `round${round}`);
    await Promise.all(
      writers.map(async (writer, i) => {
        const subset = fc.shuffledSubarray(pool, { minLength: size, maxLength: size });
        const values =
          size > 3000
            ? pool.slice(i * 1000, i * 1000 + size)
            : fc.sample(subset, { seed: round * 8 + i, numRuns: 1 })[0];
        if (i % 3 === 0) values.reverse();
        for (const [place, id] of (await writer.uris().registerMany(values)).entries())
          answers.add(`${id} ${values[place]}`);
      }),
    );
  }
  const rows = await (await session())(`select id, value from ${schema}.uri_default`);
  expect([...answers].sort()).toEqual(rows.map(({ id, value }) => `${id} ${value}`).sort());
  expect(new Set(rows.map(({ id }) => id)).size).toBe(rows.length);
  expect(rows.filter(({ id }) => !(id > 0))).toEqual([]);
  for (const { output } of servers) expect(output.stderr).not.toMatch(/"level":"(warn|error)"/);
});
