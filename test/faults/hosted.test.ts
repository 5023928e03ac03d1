import { expect, it } from "vitest";
import { dump } from "../support/dump.js";
import { eventually, failure, sdk, serve, uris } from "../support/harness.js";
import { addStandby, ownPostgres, setSynchronous } from "../support/postgres.js";

const SKIP = 1_000_000_000n;

/** As Aurora does by default, and more. */
function refuseFunctions(postgres) {
  return postgres.sql(`do $$ declare f record; begin
    for f in select oid, proname from pg_proc where proname in
      ('pg_current_wal_lsn', 'pg_walfile_name', 'pg_logical_emit_message', 'pg_control_system') loop
      execute format('create or replace function pg_catalog.%I(%s) returns %s language plpgsql as %L',
        f.proname, pg_get_function_arguments(f.oid), pg_get_function_result(f.oid),
        'begin raise object_not_in_prerequisite_state; end');
    end loop; end $$`);
}

it("works on a host that refuses to tell of its log, by the signs that are left", async () => {
  const postgres = await ownPostgres();
  await refuseFunctions(postgres);
  const flags = { databaseUrl: postgres.url, schema: "idem" };
  const { idem, close } = await serve(flags);
  await idem.admin.createRegister({ name: "scratch", kind: "uri", storage: "unlogged" });
  expect(await idem.uris("scratch").register("urn:a")).toBe(1n);
  await idem.uris().registerMany(uris(1000));
  expect((await idem.admin.check()).faults).toEqual([]);
  const { restore } = await dump(postgres.sql, "idem");
  await close();
  await restore();
  expect(await (await serve(flags)).idem.uris().register("urn:new")).toBe(SKIP + 1001n);
});

it("goes on with no skip when the host starts to refuse, and still waits for its standby", async () => {
  const primary = await ownPostgres();
  const standby = await addStandby(primary);
  await setSynchronous(primary, true);
  const { url } = await serve({
    databaseUrl: primary.url,
    schema: "idem",
    queryTimeout: "2s",
    cacheEntries: 0,
  });
  const register = sdk({ url, retry: { retries: 0 }, cache: false }).uris();
  await register.register("urn:a");
  await refuseFunctions(primary);
  await eventually(() => register.register("urn:b").catch(String)).toBe(2n);

  standby.cutOff();
  await failure(register.register("urn:c"));
  await eventually(() => primary.sql("select from idem.uri_default")).toHaveLength(3);
  expect(await failure(register.lookup("urn:c"))).toMatchObject({ code: "unavailable" });
  standby.link.down = false;
  await eventually(() => register.lookup("urn:c").catch(String)).toBe(3n);
});
