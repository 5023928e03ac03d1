import { describe, expect, it } from "vitest";
import { collect, failure, range, sdk, serve, serveBlocks, session, uris } from "./support/harness.js";

const main = { name: "default", kind: "uri" };

describe.each(Object.entries({ rows: serve, blocks: serveBlocks }))("on %s, an erasure", (layout, start) => {
  it("is known to every server and cache when it returns, and costs none its index", async () => {
    const first = await start();
    const second = await serve({ schema: first.schema });
    const cached = sdk({ url: second.url }).uris();
    const values = uris(300);
    const ids = await cached.registerMany(values);
    const gone = [0, 100, 101, 299];
    await first.idem.admin.erase(
      main,
      gone.map((i) => ids[i]),
    );
    const without = (all) => all.map((item, i) => (gone.includes(i) ? undefined : item));
    expect(await cached.lookup(values[0])).toBeUndefined();
    const again = await first.idem.uris().register(values[100]);
    expect(again).toBe(301n);
    const later = await serve({ schema: first.schema });
    for (const register of [cached, later.idem.uris()]) {
      expect(await register.lookupMany(values)).toEqual(without(ids).with(100, again));
      expect(await register.resolveMany(ids)).toEqual(without(values));
    }
    expect((await second.idem.admin.listRegisters())[0].skips).toEqual([]);
    const [{ count }] = await (await session())(`select count(*)::int from ${first.schema}.uri_default`);
    expect(count).toBe(297);
  });

  it("lets a stream and an export go on, and the export has nothing that was erased before it got there", async () => {
    const { idem } = await start();
    const ids = await idem.uris().registerMany(uris(60_000, "x".repeat(200)));
    const entries = idem.uris().export();
    await entries.next();
    const highest = BigInt64Array.from(ids).sort().at(-1);
    async function* values() {
      yield "urn:before";
      await idem.admin.erase(main, [highest]);
      yield "urn:after";
    }
    expect(await collect(idem.uris().stream(values()))).toEqual([highest + 1n, highest + 2n]);
    expect(await collect(entries)).toHaveLength(59_998);
  });

  it("succeeds beside many others, on two servers", async () => {
    const first = await start();
    const servers = [first, await serve({ schema: first.schema })];
    const ids = await first.idem.uris().registerMany(uris(12));
    const answers = await Promise.all(ids.map((id, i) => servers[i % 2].idem.admin.erase(main, [id])));
    expect(answers).toEqual(ids.map(() => ({ erased: 1, unknown: [] })));
    expect(await first.idem.uris().register("urn:next")).toBe(13n);
  });

  it("of the highest ID holds through a change of layout", async () => {
    const { idem } = await start();
    await idem.uris().registerMany(uris(3));
    await idem.admin.erase(main, [3n], { block: true });
    await idem.admin.alterRegister({ ...main, layout: layout === "rows" ? "blocks" : "rows" });
    expect((await failure(idem.uris().register(uris(3)[2]))).rejection.reason).toBe("blocked");
    expect(await idem.uris().register("urn:next")).toBe(4n);
    expect((await idem.admin.stats()).registers[0]).toMatchObject({ rows: 3, skips: 0 });
  });
});

it("gives a value its old ID again on a server whose database has lost the erasure", async () => {
  const { idem, schema } = await serveBlocks();
  await idem.uris().registerMany(uris(3));
  const sql = await session();
  const log = `${schema}."uri_default$blocks"`;
  await sql(`create temporary table before as select * from ${log}`);
  await idem.admin.erase(main, [2n]);
  expect(await idem.uris().lookup(uris(3)[1])).toBeUndefined();
  await sql(`begin; delete from ${log}; insert into ${log} select * from before; delete from ${schema}.erasures;
    update ${schema}.registers set erased = 0, generation = gen_random_uuid(); commit`);
  expect(await idem.uris().registerMany(uris(3))).toEqual(range(3, (i) => BigInt(i + 1)));
});

it("still misses the newest row after the erasure of another", async () => {
  const { idem, schema } = await serve();
  await idem.admin.copyEntries(main, [{ id: 1n, value: "urn:old" }]);
  await idem.uris().register("urn:new");
  await idem.admin.erase(main, [1n]);
  // The highest ID stays, so only the server's memory of the row can tell.
  await (await session())(`update ${schema}.uri_default set hash = gen_random_uuid(), value = 'urn:other'`);
  expect(await idem.uris().register("urn:next")).toBeGreaterThan(1_000_000_000n);
});

it("refuses an adopted table, and an ID that a foreign key refers to", async () => {
  const { idem, schema } = await serve();
  const sql = await session();
  await sql(`create table ${schema}.old (id bigserial primary key, uri text not null unique)`);
  await idem.admin.adoptTable({ name: "old", kind: "uri" }, `${schema}.old`);
  expect((await failure(idem.admin.erase({ name: "old", kind: "uri" }, [1n]))).message).toContain("adopted");
  await idem.uris().registerMany(uris(2));
  await sql(
    `create table ${schema}.mine (id bigint references ${schema}.uri_default (id)); insert into ${schema}.mine values (2)`,
  );
  expect((await failure(idem.admin.erase(main, [1n, 2n]))).message).toContain("mine_id_fkey");
  expect(await idem.uris().resolveMany([1n, 2n])).toEqual(uris(2));
});
