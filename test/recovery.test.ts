import { expect, it } from "vitest";
import {
  databaseUrl,
  eventually,
  failure,
  newSchema,
  run,
  sdk,
  serve,
  session,
  start,
  uris,
} from "./support/harness.js";
import { ownPostgres } from "./support/postgres.js";
import { addressOf, proxyDatabase } from "./support/proxy.js";

it("waits for a database that is not up yet, and gives up in the end", async () => {
  const database = await proxyDatabase();
  database.down = true;
  const flags = [
    "serve",
    "--port=0",
    "--database-url",
    database.url,
    "--schema",
    newSchema(),
    "--connect-delay=10ms",
  ];
  const { code, stderr } = await run([...flags, "--connect-retries=2"]);
  expect([code, stderr.match(/waiting for the database/g).length]).toEqual([1, 2]);
  const { output } = start([...flags, "--connect-retries=100"]);
  await eventually(() => output.stderr).toContain("waiting for the database");
  database.down = false;
  await eventually(() => output.stdout).toContain("listening on");
});

it.each([
  [1, "packed"],
  [1000, "COMMIT"],
])("gives the committed IDs when the answer to a commit of %i never comes", async (count, word) => {
  const database = await proxyDatabase();
  const { uri, json, schema } = await serve({ databaseUrl: database.url });
  // Opening a register commits too, and would take the cut.
  await Promise.all([uri.lookupUris({}), json.lookupJson({})]);
  let cuts = 0;
  database.cutsAt = (chunk) => chunk.includes(word) && cuts++ === 0;
  const { ids } = await uri.registerUris({ uris: uris(count) });
  const rows = await (await session())(`select value, id from ${schema}.uri_default`);
  expect(cuts).toBeGreaterThan(0);
  expect(new Map(rows.map(({ value, id }) => [value, BigInt(id)]))).toEqual(
    new Map(uris(count).map((value, i) => [value, ids[i]])),
  );
});

it.each([
  ["deadlock_detected", undefined, 2],
  ["disk_full", "disk is full", 1],
  ["check_violation", "internal error", 1],
])("retries %s only if that can help", async (condition, message, tries) => {
  const { uri, schema } = await serve({ databaseUrl });
  const sql = await session();
  await sql(`create sequence ${schema}.tries;
    create function ${schema}.fail() returns trigger language plpgsql as
      $$ begin if nextval('${schema}.tries') = 1 then raise ${condition}; end if; return new; end $$;
    create trigger fail before insert on ${schema}.uri_default for each row execute function ${schema}.fail()`);
  const error = await uri.registerUris({ uris: ["urn:a"] }).then(
    () => undefined,
    (error) => error.rawMessage,
  );
  expect(error).toEqual(message && expect.stringContaining(message));
  expect(await sql(`select last_value::int from ${schema}.tries`)).toEqual([{ last_value: tries }]);
});

it("gives the last ID there is, and then says that they have run out", async () => {
  const { idem, schema } = await serve();
  await (await session())(`select setval('${schema}."uri_default$seq"', ${2n ** 63n - 2n})`);
  expect(await idem.uris().register("urn:a")).toBe(2n ** 63n - 1n);
  expect(await failure(idem.uris().register("urn:b"))).toMatchObject({
    code: "resource_exhausted",
    message: expect.stringContaining("run out"),
  });
});

it("follows a failover to a standby that is then promoted", async () => {
  const primary = await ownPostgres();
  const database = await proxyDatabase(primary.url);
  const { idem } = await serve({ databaseUrl: database.url, schema: "idem", cacheEntries: 0 });
  await idem.uris().register("urn:a");
  await primary.stop();
  const standby = await ownPostgres({ copyOf: primary, files: { "standby.signal": "" } });
  database.target = addressOf(standby.url);
  expect(await idem.uris().lookup("urn:a")).toBe(1n);
  const before = (await idem.admin.stats()).pool.retries;
  const pending = idem.uris().register("urn:b");
  await eventually(async () => (await idem.admin.stats()).pool.retries).toBeGreaterThan(before);
  await (await session(standby.url))("select pg_promote()");
  expect(await pending).toBeGreaterThan(1n);
});

it("after a crash empties an unlogged register, serves none of its IDs and gives none twice", async () => {
  // With this writer, nothing reaches the disk unless a commit waits for it.
  const postgres = await ownPostgres({ settings: { wal_writer_delay: "10s" } });
  const { url, idem } = await serve({ databaseUrl: postgres.url, schema: "idem" });
  const cached = sdk({ url });
  const crash = () => postgres.stop("SIGQUIT").then(() => postgres.start());
  const switchTo = (storage) => run(["registers", storage, "default", "--url", url]);
  await cached.uris().register("urn:before");
  expect((await switchTo("unlogged")).stderr).toContain("warning: a crash");
  expect(await idem.uris().lookupMany(["urn:before", "urn:a"])).toEqual([1n, undefined]);
  // This takes the sequence past what it has logged ahead, in a transaction that never reaches the disk.
  await (await session(postgres.url))(
    `begin; select nextval('idem."uri_default$seq"') from generate_series(1, 40)`,
  );
  const last = await cached.uris().register("urn:a");
  await crash();

  await idem.json().register(1);
  expect(await idem.uris().lookup("urn:before")).toBeUndefined();
  const ids = await cached.uris().registerMany(["urn:a", "urn:b"]);
  expect(ids.every((id) => id > last)).toBe(true);
  await switchTo("logged");
  await crash();
  expect(await idem.uris().resolveMany(ids)).toEqual(["urn:a", "urn:b"]);
});

it("distributes a register with its rows on Citus, and says so where there is none", async () => {
  const { idem, url } = await serve({ databaseUrl });
  const ids = await idem.uris().registerMany(uris(1000));
  const { stdout, stderr } = await run(["registers", "distribute", "default", "--url", url]);
  expect(stdout + stderr).toContain(
    process.env.TEST_DISTRIBUTE ? "\tdistributed" : "does not have the extension citus",
  );
  expect(await idem.uris().resolveMany(ids)).toEqual(uris(1000));
});
