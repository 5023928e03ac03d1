import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { blankCluster, databaseUrl, failure, root, sdk, serve, session, uris } from "../support/harness.js";
import { addStandby, ownPostgres } from "../support/postgres.js";

const people = { name: "people", kind: "uri" };
const once = { retry: { retries: 0 }, cache: false };

describe("what the database does not allow", () => {
  it("says that a foreign key keeps a register logged", async () => {
    const { idem, schema } = await serve({ databaseUrl });
    await (await session())(`create table ${schema}.mine (id bigint references ${schema}.uri_default (id))`);
    expect(
      await failure(idem.admin.alterRegister({ name: "default", kind: "uri", storage: "unlogged" })),
    ).toMatchObject({
      code: "failed_precondition",
      message: expect.stringMatching(/cannot be made unlogged.*"mine"/),
    });
  });

  it.each(["statement_timeout", "lock_timeout"])(
    "names its %s, which a retry may get past",
    async (setting) => {
      const postgres = await ownPostgres({ copyOf: blankCluster, settings: { [setting]: "1s" } });
      const idem = sdk({ url: (await serve({ databaseUrl: postgres.url, schema: "idem" })).url, ...once });
      await (await session(postgres.url))("begin; lock table idem.uri_default in share mode");
      expect(await failure(idem.uris().register("urn:a"))).toMatchObject({
        code: "unavailable",
        message: expect.stringContaining(setting),
      });
    },
  );

  it("serves with the grants of the manual, and names one that is missing", async () => {
    const postgres = await ownPostgres({ copyOf: blankCluster });
    await (await serve({ databaseUrl: postgres.url, schema: "idem" })).close();
    const grants = /```sql\n(grant.*?)```/s.exec(readFileSync(join(root, "docs/operations.md"), "utf8"))[1];
    await postgres.sql(`create role idem_server login; ${grants}`);
    const { idem } = await serve({
      databaseUrl: postgres.url.replace("idem@", "idem_server@"),
      schema: "idem",
    });
    await idem.uris().registerMany(uris(1000));
    await idem.prefixes().store({ a: "urn:a:" });
    await idem.prefixes().addSynonyms("a", { prefixSynonyms: ["A"] });
    await postgres.sql(`select setval('idem."uri_default$seq"', 1)`);
    expect(await idem.uris().register("urn:a")).toBe(1_000_001_001n);
    await postgres.sql("revoke insert on idem.uri_default from idem_server");
    expect(await failure(idem.uris().register("urn:b"))).toMatchObject({
      code: "failed_precondition",
      message: expect.stringContaining('GRANT SELECT, INSERT ON TABLE "uri_default"'),
    });
    // The new table has no grants, which is no reason to answer from the old one's cache.
    const owner = await serve({ databaseUrl: postgres.url, schema: "idem" });
    await owner.idem.admin.dropRegister({ name: "default", kind: "uri" });
    expect(await failure(idem.uris().lookup("urn:a"))).toMatchObject({ code: "failed_precondition" });
  });

  it.each([
    ["serial", "grant usage on old_id_seq to adopter"],
    ["int generated always as identity", ""],
  ])("serves an adopted table with a %s, with no more grants than an insert needs", async (type, grant) => {
    const postgres = await ownPostgres({ copyOf: blankCluster });
    await postgres.sql(`create role adopter login; grant create on database postgres to adopter;
      create table public.old (id ${type} primary key, uri text not null unique); set search_path = public;
      insert into old (uri) values ('urn:a'); grant select, insert on old to adopter; ${grant}`);
    const { idem } = await serve({ databaseUrl: postgres.url.replace("idem@", "adopter@"), schema: "idem" });
    await idem.admin.adoptTable(people, { name: "public.old" });
    expect(await idem.uris("people").registerMany(["urn:a", "urn:b"])).toEqual([1n, 2n]);
    expect((await idem.admin.check()).faults).toEqual([]);
    await idem.admin.recover();
    expect((await failure(idem.uris("people").register("urn:c"))).message).toMatch(
      /setval|GRANT SELECT ON SEQUENCE/,
    );
  });

  it.each(["a standby", "read-only"])(
    "starts on a database that is %s, serves reads, and shows it",
    async (state) => {
      const primary = await ownPostgres({ copyOf: blankCluster });
      const writer = await serve({ databaseUrl: primary.url, schema: "idem" });
      await writer.idem.admin.createRegister({ ...people, storage: "unlogged" });
      await writer.idem.uris().register("urn:a");
      if (state === "read-only")
        await primary.sql("alter database postgres set default_transaction_read_only = on");
      const { url } = await serve({
        databaseUrl: (state === "read-only" ? primary : await addStandby(primary)).url,
        schema: "idem",
      });
      const idem = sdk({ url, ...once });
      expect([await idem.uris().register("urn:a"), await idem.uris().resolve(1n)]).toEqual([1n, "urn:a"]);
      expect(await idem.admin.check({ registers: ["default"] })).toEqual({ values: 1, faults: [] });
      expect((await failure(idem.uris().register("urn:b"))).message).toContain("read-only");
      expect((await idem.admin.stats()).readOnly).toBe(true);
      expect(await (await fetch(`${url}/readyz`)).text()).toBe("ready, read-only\n");
    },
  );
});
