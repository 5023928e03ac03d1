import { expect, it } from "vitest";
import { failure, range, serve, session, uris } from "./support/harness.js";

async function withSql(schema) {
  const sql = await session();
  const call = async (name, ...given) =>
    (await sql(`select ${schema}.${name}(${given.map((_, i) => `$${i + 1}`)}) as answer`, given))[0].answer;
  return { sql, call };
}

it("give the server's answers for rows, by the indexes", async () => {
  const { idem, schema } = await serve();
  const { sql, call } = await withSql(schema);
  const values = [...uris(3000), "urn:é'\u{1F600}"];
  const ids = await idem.uris().registerMany(values);
  await idem.json().register({ b: 1, a: "é" });
  await sql(`begin`);
  for (const i of [0, 3000])
    expect([await call("lookup", "default", values[i]), await call("resolve", "default", ids[i])]).toEqual([
      String(ids[i]),
      values[i],
    ]);
  const scans = `select seq_scan::int, idx_scan::int from pg_stat_xact_user_tables where relid = '${schema}.uri_default'::regclass`;
  if (!process.env.TEST_DATABASE_URL) expect(await sql(scans)).toEqual([{ seq_scan: 0, idx_scan: 4 }]);
  await sql("commit");
  expect([
    await call("lookup", "default", '{"a":"é","b":1}', "json"),
    await call("resolve", "default", 1, "json"),
  ]).toEqual(["1", '{"a":"é","b":1}']);
  expect([
    await call("lookup", "default", "urn:none"),
    await call("resolve", "default", 0),
    await call("lookup", "default", null),
  ]).toEqual([null, null, null]);
});

it("resolve blocks, with their gaps and erasures, and say to join for a lookup", async () => {
  const { idem, schema } = await serve();
  const { call } = await withSql(schema);
  const register = { name: "my-log", kind: "uri" };
  await idem.admin.createRegister({ ...register, layout: "blocks" });
  await idem.admin.copyEntries(
    register,
    range(70, (i) => ({ id: BigInt(i + 10), value: `urn:${i}` })),
  );
  await idem.admin.erase(register, [11n]);
  const ids = [-(2n ** 63n), 9n, 10n, 11n, 73n, 74n, 79n, 80n, 2n ** 63n - 1n];
  const answers = [];
  for (const id of ids) answers.push((await call("resolve", "my-log", id)) ?? undefined);
  expect(answers).toEqual(await idem.uris("my-log").resolveMany(ids));
  expect((await failure(call("lookup", "my-log", "urn:0"))).message).toContain(
    `join the view ${schema}."uri_my-log"`,
  );
});

it.each([
  ["uri", "uri text not null unique", "urn:a"],
  ["uri", "uri text not null, uri_hash uuid generated always as (md5(uri)::uuid) stored unique", "urn:a"],
  ["json", "json_object jsonb not null unique", "[1]"],
])("read an adopted table of %s with %s", async (kind, columns, value) => {
  const { idem, schema } = await serve();
  const { sql, call } = await withSql(schema);
  await sql(`create table ${schema}."o%d" (id bigserial primary key, ${columns})`);
  await idem.admin.adoptTable({ name: "old", kind }, `${schema}."o%d"`);
  await (kind === "uri" ? idem.uris("old") : idem.jsonText("old")).register(value);
  expect([await call("lookup", "old", value, kind), await call("resolve", "old", 1, kind)]).toEqual([
    "1",
    value,
  ]);
});

it("take a name as text, and run with their caller's rights", async () => {
  const { idem, schema } = await serve();
  const { sql, call } = await withSql(schema);
  await idem.uris().register("urn:a");
  for (const name of ["none", "default$seq", 'default"; select 1 --', "%s"])
    expect((await failure(call("resolve", name, 1))).message).toContain("there is no URI register");
  expect((await failure(call("lookup", "default", "urn:a", "rdf"))).message).toContain("uri or json");
  await sql(`begin; create role ${schema}; grant usage on schema ${schema} to ${schema};
    grant select on ${schema}.uri_default to ${schema}; set local role ${schema}; set transaction read only`);
  expect(await call("lookup", "default", "urn:a")).toBe("1");
  expect((await failure(call("resolve", "default", 1, "json"))).message).toContain("permission denied");
  await sql("rollback");
});
