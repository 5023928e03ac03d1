import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import {
  collect,
  databaseUrl,
  failure,
  root,
  run,
  sdk,
  serve,
  session,
  tempDir,
  tempFile,
  uris,
} from "./support/harness.js";
import { proxyDatabase } from "./support/proxy.js";

const SKIP = 1_000_000_000n;
const backupOf = async (idem, options) => Buffer.concat(await collect(idem.admin.backup(options)));

/** All that a backup is to keep. */
async function contentsOf(idem) {
  const registers = [];
  for (const { name, kind, syntax, ginIndex, lineage } of await idem.admin.listRegisters()) {
    const entries = await collect((kind === "uri" ? idem.uris(name) : idem.jsonText(name)).export());
    registers.push({ name, kind, syntax, ginIndex, lineage, entries });
  }
  const contexts = {};
  for (const { name, builtIn } of await idem.admin.listContexts())
    if (!builtIn) contexts[name] = [...(await idem.prefixes(name).load())];
  return { registers, contexts };
}

async function filled() {
  const server = await serve();
  const { idem, schema } = server;
  await idem.admin.createRegister({ name: "labels", kind: "uri", syntax: "any", storage: "unlogged" });
  await idem.admin.createRegister({ name: "events", kind: "json", ginIndex: true });
  await (
    await session()
  )(`create table ${schema}.old (id serial primary key, json_object jsonb not null unique);
    insert into ${schema}.old (json_object) values ('{"b": 1.0, "a": []}')`);
  await idem.admin.adoptTable({ name: "old", kind: "json" }, { name: `${schema}.old` });
  await idem.uris().registerMany(uris(12_000));
  await idem.uris("labels").registerMany(["\ufeffa\tb\n", "\\N", "😀"]);
  await idem.json("events").registerMany([{ a: 1 }, "x".repeat(2 ** 20)]);
  await idem
    .prefixes("mine")
    .store([{ prefix: "a", namespace: "urn:a:", prefixSynonyms: ["A"], pattern: "\\d+" }]);
  return server;
}

it("moves all that a server has to another, which skips ahead", async () => {
  const [from, to] = [await filled(), await serve()];
  const file = join(tempDir(), "all.idem");
  expect(await run(["backup", file, "--url", from.url])).toMatchObject({ code: 0, stdout: "" });
  const restored = await run(["restore", file, "--url", to.url]);
  expect(restored).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("12006 values, 5 registers, 2 contexts"),
  });
  expect(await contentsOf(to.idem)).toEqual(await contentsOf(from.idem));
  expect(await to.idem.uris().register("urn:new")).toBe(SKIP + 12_001n);
  expect(await to.idem.json("old").register({ a: [], b: 1 })).toBe(1n);
  expect((await to.idem.admin.listRegisters()).find(({ name }) => name === "labels").storage).toBe(
    "unlogged",
  );
  expect(await run(["check", "--url", to.url])).toMatchObject({ code: 0, stdout: "all is sound\n" });
});

it("keeps the identity and the next ID with --exact, and reads gzip from a pipe", async () => {
  const [from, to] = [await serve(), await serve()];
  await from.idem.uris().register("urn:a");
  await (await session())(`select setval('${from.schema}."uri_default$seq"', 40)`);
  const input = gzipSync(await backupOf(from.idem));
  expect((await run(["restore", "-", "--exact", "--url", to.url], { input })).code).toBe(0);
  const identities = async ({ idem }) => (await idem.admin.listRegisters()).map(({ identity }) => identity);
  expect(await identities(to)).toEqual(await identities(from));
  expect(await to.idem.uris().registerMany(["urn:a", "urn:b"])).toEqual([1n, 41n]);
});

it("reads one snapshot while the server works", async () => {
  const [from, to] = [await serve(), await serve()];
  await from.idem.uris().registerMany(uris(60_000, "x".repeat(100)));
  const chunks = [];
  for await (const chunk of from.idem.admin.backup()) {
    if (chunks.push(chunk) === 1) await from.idem.json().register("later");
  }
  expect((await to.idem.admin.restore(chunks)).values).toBe(60_000);
});

it("takes only the registers that are picked, and no contexts then", async () => {
  const [from, to] = [await filled(), await serve()];
  await to.idem.uris().register("urn:in-use");
  const file = await backupOf(from.idem);
  const before = await contentsOf(to.idem);
  const inUse = await failure(to.idem.admin.restore(file));
  expect(inUse).toMatchObject({
    code: "already_exists",
    message: expect.stringContaining("registers rename"),
  });
  expect((await failure(to.idem.admin.restore(file, { registers: ["labels", "nope"] }))).code).toBe(
    "not_found",
  );
  expect(await contentsOf(to.idem)).toEqual(before);
  expect(await to.idem.admin.restore(file, { registers: ["labels"] })).toMatchObject({
    values: 3,
    contexts: [],
  });
  const events = await backupOf(from.idem, { registers: ["events"] });
  expect(await to.idem.admin.restore(events)).toMatchObject({ values: 2, contexts: [] });
});

it("mixes no context with one that differs", async () => {
  const [from, to] = [await serve(), await serve()];
  await from.idem.prefixes().store({ a: "urn:a:" });
  await to.idem.prefixes().store({ a: "urn:other:" });
  const file = await backupOf(from.idem);
  expect((await failure(to.idem.admin.restore(file))).message).toContain("idem prefixes drop default");
  expect((await run(["prefixes", "drop", "default", "--yes", "--url", to.url])).code).toBe(0);
  await to.idem.admin.restore(file);
  expect(await to.idem.prefixes().convert("expand", ["a:1"])).toEqual(["urn:a:1"]);
});

it("refuses a file with any byte changed, cut off or added, and keeps nothing of it", async () => {
  const [from, to] = [await serve(), await serve()];
  await from.idem.uris().registerMany(uris(3));
  const file = await backupOf(from.idem);
  const before = await to.idem.admin.listRegisters();
  const damaged = [Buffer.concat([file, file])];
  for (let at = 0; at < file.length; at += 13)
    damaged.push(file.subarray(0, at), file.with(at, file[at] ^ 4));
  for (const bytes of [...damaged, file.subarray(0, -1)])
    expect(await failure(to.idem.admin.restore(bytes))).toMatchObject({ code: "invalid_argument" });
  expect(await to.idem.admin.listRegisters()).toEqual(before);
  expect(await run(["restore", tempFile("cut", file.subarray(0, -20)), "--url", to.url])).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("cut short"),
  });
});

it("leaves the old file, and no part of a new one, if a backup fails", async () => {
  const { url } = await serve();
  const file = tempFile("old.idem", "old");
  expect((await run(["backup", file, "--register", "nope", "--url", url])).code).toBe(1);
  expect([readFileSync(file, "utf8"), readdirSync(join(file, ".."))]).toEqual(["old", ["old.idem"]]);
});

// This file is never changed: every later release must read it.
it("reads a backup of the first format", async () => {
  const { idem } = await serve();
  await idem.admin.restore(readFileSync(join(root, "test/released/backup-1.idem")), { exact: true });
  const { registers, contexts } = await contentsOf(idem);
  expect(registers.map(({ kind, name, syntax, entries }) => [kind, name, syntax, entries])).toEqual([
    ["uri", "default", "iri", [{ id: 1n, value: "https://example.org/é" }]],
    ["uri", "labels", "any", [{ id: 1n, value: "any\ttext" }]],
    ["json", "default", undefined, [{ id: 1n, value: '{"a":9007199254740993}' }]],
  ]);
  expect(contexts.default).toMatchObject([
    { prefix: "ex", namespace: "https://example.org/", prefixSynonyms: ["EX"] },
  ]);
});

describe("a check", () => {
  const [table, part] = [
    (schema) => `${schema}.uri_default`,
    (schema, name) => `${schema}."uri_default$${name}"`,
  ];
  it.each([
    [
      "not that of the value for the ID 2",
      (s) => `update ${table(s)} set value = 'urn:changed' where id = 2`,
    ],
    [
      "an ID has two values",
      (s) => `drop index ${part(s, "id")}; update ${table(s)} set id = 1 where id = 2`,
    ],
    ["the index on IDs is missing", (s) => `drop index ${part(s, "id")}`],
    ["has no key", (s) => `alter table ${table(s)} drop constraint "uri_default$hash"`],
    ["sequence was behind", (s) => `select setval('${part(s, "seq")}', 1)`],
    ["sequence of the URI register", (s) => `drop sequence ${part(s, "seq")}`],
    ["is missing from the database", (s) => `drop table ${table(s)}`],
    [
      "does not agree with the table",
      (s) => `update pg_index set indisready = false where indexrelid = '${part(s, "id")}'::regclass;
        insert into ${table(s)} values (left(encode(sha256('urn:x'), 'hex'), 32)::uuid, nextval('${part(s, "seq")}'), 'urn:x');
        update pg_index set indisready = true where indexrelid = '${part(s, "id")}'::regclass`,
    ],
  ])("finds: %s", async (fault, damage) => {
    const { idem, url, schema } = await serve({ databaseUrl });
    await idem.uris().registerMany(uris(5));
    await (await session())(damage(schema));
    expect(await run(["check", "--url", url])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(fault),
    });
  });

  it("passes once `recover` has built what was missing", async () => {
    const { idem, schema } = await serve();
    await idem.uris().registerMany(uris(5));
    const sql = await session();
    await sql(`drop index ${part(schema, "id")}`);
    await sql(`drop sequence ${part(schema, "seq")}`);
    await sql(`alter table ${table(schema)} drop constraint "uri_default$hash"`);
    expect((await idem.admin.recover()).faults).toEqual([]);
    expect(await idem.admin.check()).toEqual({ values: 5, faults: [] });
    expect(await idem.uris().register("urn:new")).toBe(SKIP + 6n);
  });
});

describe("a restore goes on above what the register that it replaces knew", () => {
  it("from `recover --above`", async () => {
    const [source, { idem }] = [(await serve()).idem, await serve()];
    await source.uris().register("urn:a");
    await idem.admin.recover({ aboveId: 5n * SKIP });
    await idem.admin.restore(await backupOf(source));
    expect(await idem.uris().register("urn:b")).toBeGreaterThan(6n * SKIP);
  });

  it("from a sequence whose table was dropped by hand", async () => {
    const { idem, schema, close } = await serve();
    await idem.uris().register("urn:a");
    const file = await backupOf(idem);
    await idem.admin.recover();
    const given = await idem.uris().register("urn:b");
    await close();
    await (await session())(`drop table ${schema}.uri_default`);
    const next = await serve({ schema, databaseUrl });
    expect(await run(["recover", "--kind", "uri", "--url", next.url])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("idem restore"),
    });
    await next.idem.admin.restore(file, { kind: "uri" });
    expect(await next.idem.uris().register("urn:c")).toBeGreaterThan(given);
  });
});

it("backs up everything, whichever register the environment names", async () => {
  const { idem, url } = await serve();
  await idem.uris().register("urn:a");
  const env = { IDEM_REGISTER: "other", IDEM_KIND: "json" };
  expect((await run(["backup", join(tempDir(), "all"), "--url", url], { env })).stderr).toMatch(/^1 values/);
});

it("leaves half of the pool to other calls while backups have stalled", async () => {
  const { idem, url } = await serve({ poolSize: 4 });
  await idem.uris().registerMany(uris(40_000, "x".repeat(300)));
  const startBackup = () => sdk({ url }).admin.backup().next();
  await Promise.all([startBackup(), startBackup()]);
  expect((await failure(startBackup())).message).toContain("2 backups or checks are running");
  expect(await idem.uris().register("urn:a")).toBe(40_001n);
});

it("checks a sequence only against IDs that were given out before it was read", async () => {
  const link = await proxyDatabase();
  const { idem } = await serve({ databaseUrl: link.url });
  await idem.uris().register("urn:a");
  // The answer that has the sequence's reading comes only after one more value has got its ID.
  link.holdsAt = (chunk) => {
    if (!chunk.includes("lastId")) return undefined;
    link.holdsAt = () => undefined;
    return idem.uris().register("urn:b");
  };
  expect(await idem.admin.check({ kind: "uri" })).toEqual({ values: 2, faults: [] });
});
