import { setTimeout } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { dump } from "../support/dump.js";
import {
  collect,
  databaseUrl,
  eventually,
  failure,
  run,
  sdk,
  serve,
  session,
  uris,
} from "../support/harness.js";
import { addStandby, ownPostgres, setSynchronous } from "../support/postgres.js";
import { addressOf, proxyDatabase } from "../support/proxy.js";

const SKIP = 1_000_000_000n;
const once = { retry: { retries: 0 }, cache: false };
const infoOf = async (idem, name = "default") =>
  (await idem.admin.listRegisters()).find((register) => register.kind === "uri" && register.name === name);
const setBack = (sql, schema, to) => sql(`select setval('${schema}."uri_default$seq"', ${to}, false)`);

describe("a sequence that is behind its table", () => {
  it.each([2, 2000])("gives none of %i new values an ID that is taken, and says so", async (count) => {
    const { idem, schema, url } = await serve();
    const { identity } = await infoOf(idem);
    await idem.uris().register("urn:a");
    await setBack(await session(), schema, 1);
    const [known, ...fresh] = await idem.uris().registerMany(["urn:a", ...uris(count)]);
    expect([known, fresh.filter((id) => id <= SKIP)]).toEqual([1n, []]);
    expect(await infoOf(idem)).toMatchObject({
      identity,
      skips: [{ cause: expect.stringContaining("behind") }],
    });
    expect(await (await fetch(`${url}/metrics`)).text()).toMatch(
      /idem_register_skips_total.*kind="uri".* 1\n/,
    );
  });

  it("is skipped once, however many servers notice, and by the setting", async () => {
    const first = await serve({ skipAhead: 5_000_000 });
    const second = await serve({ skipAhead: 5_000_000, schema: first.schema });
    await first.idem.uris().registerMany(uris(10));
    await setBack(await session(), first.schema, 5);
    const ids = await Promise.all([first, second].map(({ idem }, i) => idem.uris().register(`urn:${i}`)));
    expect(ids.sort()).toEqual([5_000_011n, 5_000_012n]);
  });

  it("stops an adopted table from taking new values, until its owner moves it", async () => {
    const { idem, schema } = await serve();
    const sql = await session();
    await sql(`create table ${schema}.old (id bigserial primary key, uri text not null unique);
      insert into ${schema}.old values (2, 'urn:a')`);
    await idem.admin.adoptTable({ name: "old", kind: "uri" }, { name: `${schema}.old` });
    const { code, message } = await failure(idem.uris("old").register("urn:b"));
    expect([code, await idem.uris("old").register("urn:a")]).toEqual(["failed_precondition", 2n]);
    expect(await sql(`select is_called from ${schema}.old_id_seq`)).toEqual([{ is_called: false }]);
    await sql(/select setval.*/.exec(message)[0]);
    expect(await idem.uris("old").register("urn:b")).toBe(SKIP + 3n);
    await idem.admin.recover({ registers: ["old"], aboveId: 5n * SKIP });
    const { faults } = await idem.admin.recover({ registers: ["old"] });
    expect(faults[0].message).toMatch(/bigint.*setval.*6000000000/);
  });
});

describe("a synchronous standby that is away", () => {
  async function cluster(settings) {
    const primary = await ownPostgres({ settings });
    const standby = await addStandby(primary);
    await setSynchronous(primary, true);
    const database = await proxyDatabase(primary.url);
    const flags = { databaseUrl: database.url, schema: "idem", queryTimeout: "700ms", cacheEntries: 0 };
    const servers = [await serve(flags), await serve(flags)];
    const [first, second] = servers.map(({ url }) => sdk({ url, ...once }));
    return { primary, standby, database, first, second };
  }

  it.each([
    [1, "on"],
    [1000, "on"],
    [1, "local"],
  ])(
    "keeps back the IDs of %i values, from every caller, with synchronous_commit %s",
    async (count, level) => {
      const { primary, standby, database, first, second } = await cluster({ synchronous_commit: level });
      const kept = await first.uris().register("urn:kept");
      standby.cutOff();
      const refused = { code: "unavailable" };
      expect(await failure(first.uris().registerMany(uris(count)))).toMatchObject(refused);
      await eventually(() => primary.sql("select from idem.uri_default")).toHaveLength(count + 1);
      expect(await first.uris().register("urn:kept")).toBe(kept);
      const attempts = [first.uris().registerMany(uris(count)), second.uris().lookup(uris(1)[0])];
      attempts.push(
        second.uris().resolve(kept + 1n),
        collect(second.uris().export()),
        collect(second.admin.backup()),
      );
      for (const error of await Promise.all(attempts.map(failure))) expect(error).toMatchObject(refused);

      await primary.stop("SIGQUIT");
      await standby.sql("select pg_promote()");
      database.target = addressOf(standby.url);
      await eventually(() =>
        second
          .uris()
          .register("urn:other")
          .catch(() => 0n),
      ).toBeGreaterThan(SKIP);
      expect(await first.uris().lookupMany(["urn:kept", uris(1)[0]])).toEqual([kept, undefined]);
    },
  );

  it("is not taken to have a row after an insert that wrote nothing", async () => {
    const { primary, standby, first, second } = await cluster();
    await second.uris().register("urn:kept");
    standby.cutOff();
    await failure(first.uris().register("urn:y"));
    const rival = await session(primary.url);
    await rival(`begin; set local synchronous_commit = local; insert into idem.uri_default
      values (encode(substr(sha256('urn:x'), 1, 16), 'hex')::uuid, nextval('idem."uri_default$seq"'), 'urn:x')`);
    const lost = failure(second.uris().register("urn:x"));
    await eventually(() =>
      primary.sql("select from pg_stat_activity where wait_event = 'transactionid'"),
    ).toHaveLength(1);
    await rival("commit");
    await lost;
    expect(await failure(second.uris().lookup("urn:y"))).toMatchObject({ code: "unavailable" });
  });

  it("is waited for again if somebody else cancels the wait, and gives the same ID once it is back", async () => {
    const { primary, standby, first } = await cluster({ client_min_messages: "error" });
    standby.cutOff();
    const refused = failure(first.uris().register("urn:a"));
    const cancel = "select pg_cancel_backend(pid) from pg_stat_activity where wait_event = 'SyncRep'";
    await eventually(() => primary.sql(cancel)).toHaveLength(1);
    expect(await refused).toMatchObject({ code: "unavailable" });
    standby.link.down = false;
    await eventually(() =>
      first
        .uris()
        .register("urn:a")
        .catch(() => 0n),
    ).toBe(1n);
  });

  it("fails no stream when it takes over cleanly", async () => {
    const { primary, standby, database } = await cluster();
    const { url, idem } = await serve({ databaseUrl: database.url, schema: "idem" });
    const { identity } = await infoOf(idem);
    async function* batches() {
      yield uris(1000, "before");
      await eventually(() => primary.sql("select from idem.uri_default")).toHaveLength(1000);
      await primary.stop();
      await standby.sql("select pg_promote()");
      database.target = addressOf(standby.url);
      yield [...uris(1000, "before"), "urn:after"];
    }
    const [before, after] = await collect(sdk({ url }).uris().streamBatches(batches()));
    expect([after.slice(0, -1), after.at(-1) > SKIP]).toEqual([before, true]);
    expect(await infoOf(idem)).toMatchObject({
      identity,
      skips: [{ cause: expect.stringContaining("timeline") }],
    });
  });
});

describe("a database that has lost its last commits", () => {
  it.each([true, false])(
    "is noticed after an asynchronous failover, by a server that was running %s",
    async (running) => {
      const primary = await ownPostgres();
      const database = await proxyDatabase(primary.url);
      const flags = { databaseUrl: database.url, schema: "idem" };
      let server = await serve(flags);
      const cached = sdk({ url: server.url }).uris();
      await cached.register("urn:kept");
      const standby = await addStandby(primary);
      standby.cutOff();
      const lost = await cached.registerMany(uris(100));
      const { identity } = await infoOf(server.idem);
      if (!running) await server.close();
      await primary.stop("SIGQUIT");
      await standby.sql("select pg_promote()");
      database.target = addressOf(standby.url);
      if (!running) server = await serve({ ...flags, port: new URL(server.url).port });

      expect(await server.idem.uris().register("urn:new")).toBeGreaterThan(SKIP);
      await eventually(() => cached.lookup(uris(1)[0])).toBeUndefined();
      expect(await server.idem.uris().resolveMany([1n, lost[0]])).toEqual(["urn:kept", undefined]);
      expect((await infoOf(server.idem)).identity === identity).toBe(!running);
    },
  );

  it("is noticed each time that one older dump is restored under a running server", async () => {
    const { idem, schema, url } = await serve({ databaseUrl });
    const cached = sdk({ url }).uris();
    await cached.register("urn:kept");
    const { restore } = await dump(await session(), schema);
    const given = [];
    for (const round of [1, 2, 3]) {
      const { identity, lineage } = await infoOf(idem);
      given.push(await cached.register(`urn:${round}`));
      await restore();
      await eventually(() => cached.lookup(`urn:${round}`).catch(String)).toBeUndefined();
      expect(await infoOf(idem)).toMatchObject({ lineage, identity: expect.not.stringContaining(identity) });
    }
    expect(given.map((id) => id / SKIP)).toEqual([0n, 1n, 2n]);
  });

  it("is noticed at start if a dump was restored while no server ran", async () => {
    const { idem, schema, close } = await serve({ databaseUrl });
    const { restore } = await dump(await session(), schema);
    await idem.uris().register("urn:lost");
    await close();
    await restore();
    expect(await (await serve({ databaseUrl, schema })).idem.uris().register("urn:new")).toBe(SKIP + 1n);
  });

  it("is noticed by an idle server, though the table and the timeline are the same", async () => {
    const { idem, schema } = await serve();
    const sql = await session();
    await idem.uris().registerMany(["urn:kept", "urn:lost"]);
    await sql(`delete from ${schema}.uri_default where id = 2`);
    await setBack(sql, schema, 2);
    await eventually(() => sql(`select from ${schema}.registers where floor_id > ${SKIP}`)).toHaveLength(1);
  });

  it.each(["was running", "has just started"])(
    "is noticed after a snapshot is put back, by a server that %s and never saw the lost IDs",
    async (state) => {
      const postgres = await ownPostgres();
      const links = [await proxyDatabase(postgres.url), await proxyDatabase(postgres.url)];
      const [a, b] = await Promise.all(links.map(({ url }) => serve({ databaseUrl: url, schema: "idem" })));
      await a.idem.admin.createRegister({ name: "people", kind: "uri" });
      await a.idem.uris("people").register("urn:kept");
      await postgres.stop();
      const snapshot = await ownPostgres({ copyOf: postgres });
      await snapshot.stop();
      links[1].down = true;
      await postgres.start();
      expect(await a.idem.uris("people").registerMany(uris(3))).toEqual([2n, 3n, 4n]);
      await postgres.stop();
      await snapshot.start();
      for (const link of links) Object.assign(link, { target: addressOf(snapshot.url), down: false });
      const { idem } =
        state === "was running" ? b : await serve({ databaseUrl: links[1].url, schema: "idem" });
      expect(await idem.uris("people").register("urn:new")).toBe(SKIP + 5n);
    },
  );

  it("is noticed by a server that was never asked for the register, which is newer than that server", async () => {
    const [sql, watcher] = [await session(), await serve({ databaseUrl })];
    const { schema } = watcher;
    const writer = await serve({ databaseUrl, schema });
    await writer.idem.admin.createRegister({ name: "people", kind: "uri" });
    await writer.close();
    await sql(`insert into ${schema}.uri_people values (gen_random_uuid(), 5, 'urn:past-the-sequence')`);
    await eventually(() => sql(`select from ${schema}.registers where floor_id > ${SKIP}`)).toHaveLength(1);
  });

  it("is noticed if it is one shard's share of the rows, and the newest is not among them", async () => {
    const { schema, close } = await serve({ databaseUrl });
    await close();
    const sql = await session();
    // To the server this is a table on Citus. `citus.test.ts` has real workers.
    await sql(`update ${schema}.registers set storage = 'distributed'`);
    const server = await serve({ databaseUrl, schema });
    for (const value of uris(20)) await server.idem.uris().register(value);
    const { identity } = await infoOf(server.idem);
    await sql(`delete from ${schema}.uri_default where id % 2 = 1`);
    await eventually(async () => (await infoOf(server.idem)).identity).not.toBe(identity);
    await eventually(() => server.idem.uris().lookup(uris(1)[0])).toBeUndefined();
  });

  it("is recovered by command, with its unlogged and adopted registers, where nothing can be seen", async () => {
    const postgres = await ownPostgres();
    const names = ["default", "scratch", "old"];
    const registerIn = ({ idem }, value) => Promise.all(names.map((name) => idem.uris(name).register(value)));
    let server = await serve({ databaseUrl: postgres.url, schema: "idem" });
    await postgres.sql("create table uri_register (id serial primary key, uri text not null unique)");
    await server.idem.admin.adoptTable({ name: "old", kind: "uri" });
    await server.idem.admin.createRegister({ name: "scratch", kind: "uri", storage: "unlogged" });
    await registerIn(server, "urn:kept");
    await postgres.stop();
    const copy = await ownPostgres({ copyOf: postgres });
    await postgres.start();
    expect(await registerIn(server, "urn:lost")).toEqual([2n, 2n, 2n]);
    const before = await server.idem.admin.listRegisters();

    server = await serve({ databaseUrl: copy.url, schema: "idem" });
    const { code, stdout, stderr } = await run(["recover", "--url", server.url]);
    expect([code, stdout.match(/new IDs are above/g).length]).toEqual([1, 4]);
    const identities = [...before, ...(await server.idem.admin.listRegisters())].map(
      ({ identity }) => identity,
    );
    expect(new Set(identities).size).toBe(8);
    expect(await failure(server.idem.uris("old").register("urn:new"))).toMatchObject({
      code: "failed_precondition",
    });
    await copy.sql(/select setval.*/.exec(stderr)[0]);
    expect(await registerIn(server, "urn:new")).toEqual([SKIP + 2n, SKIP + 2n, SKIP + 2n]);
    await server.idem.admin.recover({ registers: ["default"], kind: "uri", aboveId: 7n * SKIP });
    expect(await server.idem.uris().register("urn:later")).toBe(8n * SKIP + 1n);
  });
});

it.each([3, 1000])("writes and denies none of %i known values in the middle of a restore", async (count) => {
  const { url, idem, schema } = await serve({ databaseUrl, cacheEntries: 0 });
  const impatient = sdk({ url, ...once }).uris();
  const ids = await idem.uris().registerMany(uris(count));
  const sql = await session();
  const steps = await dump(sql, schema);
  await sql(`alter table ${schema}.uri_default drop constraint "uri_default$hash"`);
  expect((await failure(impatient.registerMany(uris(count, "new")))).code).toBe("unavailable");
  await steps.run("drop", "create");
  await sql(`insert into ${schema}.registers select * from ${schema}.dumped_registers`);
  for (const call of [
    impatient.registerMany(uris(count)),
    impatient.lookup(uris(1)[0]),
    impatient.resolve(1n),
  ].map(failure))
    expect(await call).toMatchObject({ code: "unavailable", message: expect.stringContaining("restore") });
  await sql(`delete from ${schema}.registers`);
  await steps.run("load");
  const waiting = idem.uris().registerMany([...uris(count), "urn:new"]);
  await setTimeout(100);
  await steps.run("setval", "index");
  expect(await waiting).toEqual([...ids, SKIP + BigInt(count) + 1n]);
});

it("denies no register while a restore has emptied their list, and goes on watching it", async () => {
  const { url, idem, schema } = await serve({ databaseUrl, cacheEntries: 0 });
  await idem.uris().register("urn:a");
  const sql = await session();
  const steps = await dump(sql, schema);
  await steps.run("drop", "create");
  const impatient = sdk({ url, ...once }).uris();
  expect(await failure(impatient.lookup("urn:a"))).toMatchObject({
    code: "unavailable",
    message: expect.stringContaining("restore"),
  });
  await steps.run("load", "setval", "index");
  await eventually(() => sql(`select from ${schema}.registers where floor_id > ${SKIP}`)).toHaveLength(1);
});
