import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Code } from "@connectrpc/connect";
import { Kind } from "@idem/client/proto";
import { describe, expect, it } from "vitest";
import {
  collect,
  databaseUrl,
  eventually,
  failure,
  newSchema,
  range,
  root,
  run,
  sdk,
  serve,
  session,
  spawnServer,
  uris,
} from "./support/harness.js";
import { proxyServer } from "./support/proxy.js";

const people = { name: "people", kind: "uri" };
const once = { retry: { retries: 0 }, cache: false };

describe("dropping and renaming", () => {
  it("shows what a drop would lose, and drops only with --yes", async () => {
    const { idem, url } = await serve();
    await idem.admin.createRegister(people);
    await idem.uris("people").registerMany(uris(1200));
    const drop = (...flags) => run(["registers", "drop", "people", "--url", url, ...flags]);
    expect(await drop()).toMatchObject({ code: 2, stderr: expect.stringMatching(/1,200 values.*--yes/s) });
    expect(await idem.uris("people").lookup(uris(1)[0])).toBeDefined();
    expect((await drop("--yes")).code).toBe(0);
    expect((await failure(idem.uris("people").lookup(uris(1)[0]))).code).toBe("not_found");
  });

  it("makes a name that is used again a new identity, on every server and in every cache", async () => {
    const first = await serve();
    const second = await serve({ schema: first.schema });
    const cached = sdk({ url: second.url }).uris("people");
    const { identity } = await first.idem.admin.createRegister(people);
    await cached.register("urn:a");
    await first.idem.admin.dropRegister(people);
    expect((await first.idem.admin.createRegister(people)).identity).not.toBe(identity);
    await first.idem.uris("people").register("urn:b");
    expect(await cached.register("urn:a")).toBe(2n);
    expect((await failure(first.idem.admin.dropRegister({ ...people, identity }))).code).toBe(
      "failed_precondition",
    );
  });

  it.each(["logged", "unlogged"])(
    "keeps the IDs and the identity of a %s register through a rename",
    async (storage) => {
      const { idem, url } = await serve();
      const { identity } = await idem.admin.createRegister({ ...people, storage });
      await idem.uris("people").register("urn:a");
      expect((await run(["registers", "rename", "people", "default", "--url", url])).code).toBe(0);
      expect(await idem.uris().registerMany(["urn:b", "urn:a"])).toEqual([2n, 1n]);
      await idem.admin.createRegister(people);
      expect((await failure(idem.admin.renameRegister(people, "default"))).code).toBe("already_exists");
      expect(await idem.admin.renameRegister({ name: "default", kind: "uri" }, "other")).toMatchObject({
        identity,
        skips: [],
      });
      expect(await idem.uris().lookup("urn:a")).toBeUndefined();
    },
  );

  it.each(["people", "default"])("leads out of a table of %s that was dropped by hand", async (name) => {
    const { idem, url, schema } = await serve();
    await idem.admin.createRegister(people);
    await (await session())(`drop table ${schema}.uri_${name}`);
    const { message } = await failure(idem.uris(name).register("urn:a"));
    const hint = /`idem (registers drop .*)`/.exec(message)[1].split(" ");
    expect((await run([...hint, "--yes", "--url", url])).code).toBe(0);
    if (name !== "default") await idem.admin.createRegister(people);
    expect(await idem.uris(name).register("urn:a")).toBe(1n);
  });

  it("is not missed by a server whose connections are all in use", async () => {
    const { idem, schema } = await serve();
    await idem.admin.createRegister(people);
    const busy = await serve({ schema, poolSize: 1, poolAcquireTimeout: "3s" });
    await busy.idem.uris().register("urn:a");
    const sql = await session();
    await busy.idem.uris("people").register("urn:known");
    await sql(`begin; lock table ${schema}.uri_people in share mode`);
    const waiting = busy.idem.uris("people").register("urn:new");
    await eventually(() =>
      sql(`select from pg_locks where not granted and relation = '${schema}.uri_people'::regclass`),
    ).toHaveLength(1);
    await idem.admin.dropRegister({ name: "default", kind: "uri" });
    expect(await failure(busy.uri.lookupUris({ uris: ["urn:a"] }))).toMatchObject({
      rawMessage: expect.stringContaining("--pool-size"),
    });
    await sql("commit");
    await waiting;
  });

  it("is refused while the register is being read, and does not replace another", async () => {
    const { idem, schema } = await serve();
    await idem.admin.createRegister(people);
    await idem.admin.createRegister({ name: "empty", kind: "uri" });
    expect(await failure(idem.admin.renameRegister(people, "empty"))).toMatchObject({
      code: "already_exists",
    });
    await (await session())(`begin; select from ${schema}.uri_people`);
    expect((await failure(idem.admin.renameRegister(people, "other"))).message).toContain(
      "in use by a backup",
    );
  });

  it.skipIf(process.env.TEST_DISTRIBUTE).each([
    ["uri", "urn:a"],
    ["json", "[1]"],
  ])("leads out of a table of %s that has lost its register", async (kind, value) => {
    const { idem, schema, url } = await serve();
    const open = (name) => (kind === "uri" ? idem.uris(name) : idem.jsonText(name));
    await idem.admin.createRegister({ name: "late", kind });
    await open("late").register(value);
    await (await session())(`delete from ${schema}.registers where name = 'late'`);
    const { message } = await failure(idem.admin.createRegister({ name: "late", kind }));
    await idem.admin.createRegister({ name: "saved", kind });
    const hint = /`idem (.*?)`/.exec(message)[1].replace("NEW", "saved").replaceAll("'", "");
    expect(await run([...hint.split(" "), "--url", url])).toMatchObject({ code: 0 });
    expect(await open("saved").lookup(value)).toBe(1n);
  });

  it("is not deadlocked by a look at the register, which leaves the sequence alone until it has the table", async () => {
    const { idem, schema } = await serve({ databaseUrl });
    const [sql, observer] = [await session(), await session()];
    await sql(`begin; lock table ${schema}.uri_default`);
    const working = idem.admin.check();
    const checks = `select from pg_stat_activity where wait_event_type = 'Lock' and query like '%"lastId"%${schema}%'`;
    await eventually(async () => (await observer(checks)).length).toBeGreaterThan(0);
    const held = await observer(
      `select from pg_locks where relation = '${schema}."uri_default$seq"'::regclass`,
    );
    await sql("commit");
    await working;
    expect(held).toEqual([]);
  });

  it("drops a context on every server", async () => {
    const first = await serve();
    const second = await serve({ schema: first.schema });
    await first.idem.prefixes("mine").store({ a: "urn:a:" });
    expect(await second.idem.prefixes("mine").count()).toBe(1);
    await first.idem.admin.dropContext("mine");
    await eventually(() =>
      second.idem
        .prefixes("mine")
        .count()
        .catch(({ code }) => code),
    ).toBe("not_found");
    expect((await failure(first.idem.admin.dropContext("obo"))).code).toBe("failed_precondition");
  });
});

it("leads a copy whose syntax differs to a wider register, which cannot be narrowed", async () => {
  const { idem, url, schema } = await serve();
  const other = await serve({ schema });
  const follow = ({ stderr }) => run([.../`idem ([^`]*)`/.exec(stderr)[1].split(" "), "--url", url]);
  const copy = () => run(["registers", "copy", "labels", "-", "--url", url], { input: "7\tany text\n" });
  await follow(await copy());
  await other.idem.uris("labels").lookup("urn:a");
  await follow(await copy());
  expect((await copy()).code).toBe(0);
  expect(await other.idem.uris("labels").register("any text")).toBe(7n);
  const narrowed = idem.admin.alterRegister({ name: "labels", kind: "uri", syntax: "iri" });
  expect((await failure(narrowed)).code).toBe("failed_precondition");
});

describe("a copy", () => {
  const good = "1\turn:a\n2\turn:b\n3\turn:c\n";
  it.each([`${good}bad\n`, `${good}4\turn:cut-sho`])("keeps nothing of %j", async (input) => {
    const { idem, url } = await serve();
    expect((await run(["registers", "copy", "default", "-", "--url", url], { input })).code).toBe(3);
    expect(await idem.uris().register("urn:next")).toBe(1n);
  });

  it("reads JSON lines as other programs write them, and rounds no number", async () => {
    const { idem, url } = await serve();
    const copy = (kind, lines) =>
      run(["registers", "copy", "default", "-", "--kind", kind, "--url", url], { input: lines.join("\n") });
    await copy("uri", ['{"id": 1, "value": "urn:a"}', '{ "value": "urn:b", "id": "9007199254740993" }']);
    expect(await idem.uris().resolveMany([1n, 9007199254740993n])).toEqual(["urn:a", "urn:b"]);
    await copy("json", ['{"value":{"a":9007199254740993,"id":7},"id":2}']);
    expect(await idem.jsonText().resolve(2n)).toBe('{"a":9007199254740993,"id":7}');
  });

  it.each([
    ['{"id":1,"value":null}', 'expected {"id":ID,"value":VALUE}'],
    ["1,urn:a", 'expected id<TAB>value, as `idem export` writes it, and found "1,urn:a"'],
    ["1E+09\turn:a", '"1E+09" is not an ID'],
  ])("says what is wrong with the line %j", async (line, cause) => {
    const { idem, url } = await serve();
    await idem.admin.createRegister({ name: "labels", kind: "uri", syntax: "any" });
    expect(
      await run(["registers", "copy", "labels", "-", "--url", url], { input: `${line}\n` }),
    ).toMatchObject({
      code: 3,
      stderr: expect.stringContaining(cause),
    });
  });

  it("commits only at the end that it was told to await", async () => {
    const { admin, idem } = await serve();
    const request = { kind: Kind.URI, ids: [5n], values: ["urn:a"], awaitsEnd: true };
    async function* requests(...all) {
      yield* all;
    }
    expect((await failure(admin.copyEntries(requests(request)))).code).toBe(Code.InvalidArgument);
    expect(await idem.uris().lookup("urn:a")).toBeUndefined();
    expect((await admin.copyEntries(requests(request, { end: true }))).copied).toBe(1n);
  });

  it.each([false, true])(
    "from a client that knows of no end is kept unless it is cancelled: %s",
    async (cancelled) => {
      const { admin, idem } = await serve();
      const controller = new AbortController();
      async function* requests() {
        yield { kind: Kind.URI, ids: [5n], values: ["urn:a"] };
        if (!cancelled) return;
        await idem.json().register(1);
        controller.abort();
        await new Promise(() => {});
      }
      await admin.copyEntries(requests(), { signal: controller.signal }).catch(() => {});
      expect(await idem.uris().register("urn:next")).toBe(cancelled ? 1n : 6n);
    },
  );

  it("keeps nothing of an export that broke off", async () => {
    const [from, to] = [await serve(), await serve()];
    await from.idem.uris().registerMany(uris(30_000));
    const link = await proxyServer(from.url);
    let bytes = 0;
    link.cutsAt = (chunk) => {
      bytes += chunk.length;
      if (bytes < 500_000) return false;
      link.cutsAt = () => false;
      link.target = { host: "127.0.0.1", port: Number(new URL(to.url).port) };
      return true;
    };
    await to.idem.uris().registerMany(uris(30_000, "other"));
    const { code, stdout } = await run(["export", "--url", link.url]);
    await to.idem.admin.createRegister(people);
    const copied = await run(["registers", "copy", "people", "-", "--url", to.url], { input: stdout });
    expect([code, stdout.length > 2 ** 16, copied.code]).toEqual([1, true, 3]);
  });
});

it("refuses JSON that grows past the limit, and keeps what is stored findable and movable", async () => {
  const lax = await serve();
  const strict = await serve({ schema: lax.schema, maxJsonBytes: 1000, maxJsonDepth: 3 });
  const growing = (count) => `[${range(count, () => "1e20")}]`;
  const texts = [growing(150), "[[[[[1]]]]]"];
  const ids = await lax.idem.jsonText().registerMany(texts);
  const stored = await strict.idem.jsonText().resolveMany(ids);
  expect(await strict.idem.jsonText().lookupMany(stored)).toEqual(ids);
  expect(await strict.idem.jsonText().registerMany(texts)).toEqual(ids);
  const { rejection } = await failure(strict.idem.jsonText().registerMany(["1", growing(151), "{"]));
  expect([rejection.index, rejection.reason, await lax.idem.jsonText().lookup("1")]).toEqual([
    1,
    "too_long",
    undefined,
  ]);
  await strict.idem.admin.createRegister({ name: "to", kind: "json" });
  expect(
    await strict.idem.admin.copyEntries({ name: "to", kind: "json" }, strict.idem.jsonText().export()),
  ).toBe(2);
});

describe("a database of the first format", () => {
  async function open(damage = "") {
    const [schema, sql] = [newSchema(), await session()];
    const dump = readFileSync(join(root, "test/released/format-1.sql"), "utf8") + damage;
    await sql(dump.replaceAll(/\breleased\b/g, schema));
    const server = await spawnServer(["--database-url", databaseUrl, "--schema", schema]);
    return { ...server, schema, sql, idem: sdk({ url: server.url, ...once }) };
  }

  it("comes to refuse a second value for an ID by itself", async () => {
    const { idem, sql, schema } = await open();
    await eventually(async () => (await idem.admin.check()).faults).toEqual([]);
    const second = sql(`insert into ${schema}.uri_default values (gen_random_uuid(), 1, 'urn:second')`);
    expect((await failure(second)).code).toBe("23505");
    const indexes = await sql(
      `select indexname from pg_indexes where schemaname = $1 and tablename = 'uri_default' order by 1`,
      [schema],
    );
    expect(indexes.map(({ indexname }) => indexname)).toEqual(["uri_default$hash", "uri_default$id"]);
  });

  it("opens with an ID that has two values, says so, and loses neither", async () => {
    const hash = createHash("sha256").update("urn:twin").digest("hex").slice(0, 32);
    const { idem, output } = await open(
      `insert into released.uri_default values ('${hash}', 2, 'urn:twin');`,
    );
    await eventually(() => output.stderr).toContain("has an ID with two values");
    expect(await idem.uris().registerMany(["urn:twin", "urn:new"])).toEqual([2n, 3n]);
    expect((await failure(idem.uris().resolve(2n))).code).toBe("data_loss");
    const to = await serve({ maxMessageBytes: 1024 * 1024 });
    await to.idem.admin.restore(idem.admin.backup());
    expect(await collect(to.idem.uris().export())).toHaveLength(4);
    expect((await to.idem.admin.check()).faults).toMatchObject([
      { message: expect.stringContaining("two values") },
    ]);
  });
});
