import { expect, it } from "vitest";
import { eventually, run, sdk, serve, session } from "../support/harness.js";
import { ownPostgres } from "../support/postgres.js";
import { addressOf, proxyDatabase } from "../support/proxy.js";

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
