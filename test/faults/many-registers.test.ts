import { expect, it } from "vitest";
import { collect, failure, range, serve } from "../support/harness.js";
import { ownPostgres } from "../support/postgres.js";

it("restores more registers than one transaction can lock, whole or not at all", async () => {
  // This leaves room for the locks of fewer than 200 new registers.
  const settings = { max_locks_per_transaction: 10, max_connections: 20, fsync: "off" };
  const postgres = await ownPostgres({ settings });
  const from = await serve({ databaseUrl: postgres.url, schema: "source" });
  for (const name of range(240, (i) => `r${i}`)) await from.idem.admin.createRegister({ name, kind: "uri" });
  await from.idem.admin.createRegister({ name: "unlogged", kind: "uri", storage: "unlogged" });
  await from.idem.uris("unlogged").register("urn:a");
  const file = Buffer.concat(await collect(from.idem.admin.backup()));
  await from.close();

  const alone = await serve({ databaseUrl: postgres.url, schema: "idem", poolSize: 1 });
  expect((await failure(alone.idem.admin.restore(file))).message).toContain("max_locks_per_transaction");
  await alone.close();

  const { idem } = await serve({ databaseUrl: postgres.url, schema: "idem" });
  expect((await failure(idem.admin.restore(file.subarray(0, file.length / 2)))).code).toBe(
    "invalid_argument",
  );
  const tables = await postgres.sql(
    "select from pg_tables where schemaname = 'idem' and tablename like 'uri%'",
  );
  expect([tables.length, (await idem.admin.listRegisters()).length]).toEqual([1, 2]);
  expect((await idem.admin.restore(file)).registers).toHaveLength(243);
  expect(await idem.uris("unlogged").registerMany(["urn:a", "urn:b"])).toEqual([1n, 1_000_000_002n]);
  expect(await idem.admin.check({ registers: ["r99", "unlogged"] })).toEqual({ values: 2, faults: [] });
});
