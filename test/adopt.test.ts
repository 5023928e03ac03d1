import { randomBytes } from "node:crypto";
import { beforeEach, describe, expect, it } from "vitest";
import {
  collect,
  databaseUrl,
  failure,
  range,
  run,
  serve,
  session,
  tempFile,
  uris,
} from "./support/harness.js";

let idem;
let url;
let schema;
let sql;
beforeEach(async () => {
  ({ idem, url, schema } = await serve());
  sql = await session();
});
const old = async (columns) => {
  await sql(`create table ${schema}."Old Table" (${columns})`);
  return `${schema}."Old Table"`;
};
const plain = "id bigserial primary key, uri text not null unique";
const hashed =
  "id bigserial primary key, uri text not null, uri_hash uuid generated always as (md5(uri)::uuid) stored unique";
const incompressible = () => randomBytes(4000).toString("hex");

describe.each([plain, hashed])("a table of (%s)", (columns) => {
  it("is served with its IDs, while its library goes on writing", async () => {
    const name = await old(columns);
    await sql(`insert into ${name} (uri) values ('urn:a'), ('not an iri')`);
    expect((await run(["registers", "adopt", "old", "--table", name, "--url", url])).stdout).toContain(
      "adopted",
    );
    const register = idem.uris("old");
    expect(await register.registerMany(["urn:b", "urn:a"])).toEqual([3n, 1n]);
    await sql(`insert into ${name} (uri) values ('urn:c')`);
    expect(await register.lookupMany(["urn:c", "urn:d"])).toEqual([4n, undefined]);
    expect(await register.resolveMany([2, 3])).toEqual(["not an iri", "urn:b"]);
    const [first, second] = await Promise.all([
      register.registerMany(uris(3000)),
      register.registerMany(uris(3000).reverse()),
    ]);
    expect(second.reverse()).toEqual(first);
    expect(await collect(register.export())).toHaveLength(3004);
  });
});

it("serves a table of JSON as default, and rejects only what its index cannot hold", async () => {
  const name = await old("key serial primary key, body jsonb unique not null");
  await sql(`insert into ${name} (body) values ('{"b": 1.0, "aa": 9007199254740993}')`);
  await idem.jsonText().lookup("1");
  await idem.admin.adoptTable(
    { name: "default", kind: "json" },
    { name, idColumn: "key", valueColumn: "body" },
  );
  const rejections = [];
  const values = ['{"aa":9007199254740993,"b":1}', `"${incompressible()}"`, `"${"x".repeat(9000)}"`];
  const ids = await idem
    .jsonText()
    .registerMany(values, { onInvalid: ({ reason }) => rejections.push(reason) });
  expect([ids.map(Boolean), ids[0], rejections]).toEqual([[true, false, true], 1n, ["too_long"]]);
  expect(await collect(idem.jsonText().query('{"b":1}'))).toEqual([{ id: 1n, value: values[0] }]);
  expect(await idem.jsonText().resolveMany([1n, 2n ** 40n])).toEqual([values[0], undefined]);
});

it("rejects a value whose MD5 another row has", async () => {
  const name = await old(hashed);
  await idem.admin.adoptTable({ name: "old", kind: "uri" }, { name });
  await sql(
    `alter table ${name} alter uri_hash drop expression; insert into ${name} (uri, uri_hash) values ('urn:a', md5('urn:b')::uuid)`,
  );
  expect((await failure(idem.uris("old").register("urn:b"))).rejection.reason).toBe("hash_collision");
});

it.each([
  ["id bigserial primary key, uri text not null", "no unique index on uri"],
  ["id bigserial, uri text not null unique", "no unique index on id"],
  ["id bigserial primary key, url text not null unique", 'no column "uri"'],
  [`${plain}, note text not null`, "no default for note"],
])("does not adopt (%s)", async (columns, cause) => {
  const error = await failure(
    idem.admin.adoptTable({ name: "old", kind: "uri" }, { name: await old(columns) }),
  );
  expect(error).toMatchObject({ code: "failed_precondition", message: expect.stringContaining(cause) });
});

it("adopts no table that is missing, and under no name that has given out an ID", async () => {
  const adopt = (name) => failure(idem.admin.adoptTable({ name: "default", kind: "uri" }, { name }));
  expect((await adopt("x; drop table y")).code).toBe("not_found");
  await idem.uris().register("urn:a");
  expect((await adopt(await old(plain))).code).toBe("already_exists");
});

it("copies a table with its IDs, and goes on after the highest", async () => {
  const name = await old(plain);
  await sql(`insert into ${name} select n * 2, 'urn:' || n from generate_series(1, 25000) n`);
  const copy = async () =>
    (await run(["registers", "copy", "default", "--table", name, "--url", url])).stderr;
  expect([await copy(), await copy()]).toEqual([
    expect.stringContaining("25000 copied"),
    expect.stringMatching(/^0 copied/),
  ]);
  expect(await idem.uris().registerMany(["urn:7", "urn:new"])).toEqual([14n, 50_001n]);
});

it.each([[[]], [["--json"]]])("copies an export %j of awkward values", async (form) => {
  for (const name of ["from", "to"]) await idem.admin.createRegister({ name, kind: "uri", syntax: "any" });
  await idem.uris("from").registerMany(["a\nb", " c ", '"d"', "e\tf", "\u2028g"]);
  const { stdout } = await run(["export", "--register", "from", "--url", url, ...form]);
  expect((await run(["registers", "copy", "to", tempFile("export", stdout), "--url", url])).code).toBe(0);
  expect(await collect(idem.uris("to").export())).toEqual(await collect(idem.uris("from").export()));
});

it.each([
  ["2\turn:a", "has the ID 1 already"],
  ["1\turn:b", "is not the value"],
  ["10\turn:twice", "is not the value"],
  ["2\tnot an iri", "ID 2: "],
  ["garbled", ":20001: expected id<TAB>value"],
])("copies nothing of a file that ends in %j", async (last, cause) => {
  await idem.uris().register("urn:a");
  const input = [...range(20_000, (i) => `${i + 10}\turn:${i}`), last, ""].join("\n");
  expect((await run(["registers", "copy", "default", "-", "--url", url], { input })).stderr).toContain(cause);
  expect(await idem.uris().register("urn:next")).toBe(2n);
  expect(await collect(idem.uris().export())).toHaveLength(2);
});

it("imports the table of prefix-register", async () => {
  const name = await old("uri text primary key, prefix text not null unique");
  await sql(`insert into ${name} values ('urn:a:', 'a')`);
  await run(["prefixes", "import", databaseUrl, "--table", name, "--url", url]);
  expect(await idem.prefixes().convert("expand", ["a:1"])).toEqual(["urn:a:1"]);
});
