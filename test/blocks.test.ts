import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  collect,
  databaseUrl,
  eventually,
  failure,
  range,
  run,
  sdk,
  serve,
  serveBlocks,
  session,
  uris,
} from "./support/harness.js";
import { proxyDatabase } from "./support/proxy.js";

const SKIP = 1_000_000_000n;
const main = { name: "default", kind: "uri" };
const once = { retry: { retries: 0 }, cache: false };
const upTo = (count, from = 0) => range(count, (i) => BigInt(from + i + 1));
const tableOf = (schema) => `${schema}."uri_default$blocks"`;
const idsOf = async (register) => (await collect(register.export())).map(({ id }) => id);

/** Holds every writer of the default register up until `release`. */
async function holdWriters(schema) {
  const [sql, observer] = [await session(), await session()];
  await sql(`begin; lock table ${tableOf(schema)} in share mode`);
  const waiting = `select from pg_locks where not granted and relation = '${tableOf(schema)}'::regclass`;
  return { reached: () => eventually(() => observer(waiting)).not.toEqual([]), release: () => sql("commit") };
}

describe("the IDs of blocks", () => {
  it.each([3, 600, 70_000])("follow the order of a batch of %i, and can be joined in SQL", async (count) => {
    const { uri, idem, schema } = await serveBlocks();
    const values = uris(count);
    expect((await uri.registerUris({ uris: [...values, values[1]] })).ids).toEqual([...upTo(count), 2n]);
    expect(await (await session())(`select id, value from ${schema}.uri_default where id = 3`)).toEqual([
      { id: "3", value: values[2] },
    ]);
    expect(await idem.uris().resolveMany([BigInt(count), 1n, 0n, -1n, 1n, BigInt(count + 1)])).toEqual([
      values.at(-1),
      values[0],
      undefined,
      undefined,
      values[0],
      undefined,
    ]);
    expect(await collect(idem.uris().export({ afterId: 1n, limit: 2 }))).toEqual(
      [2, 3].map((id) => ({ id: BigInt(id), value: values[id - 1] })),
    );
    expect(await idem.admin.check()).toEqual({ values: count, faults: [] });
  });

  it("are known to a server that reads more than one page of the log", async () => {
    const { idem, schema } = await serveBlocks();
    await idem.uris().registerMany(uris(70_000));
    const later = await serve({ schema });
    expect(await later.idem.uris().registerMany(uris(70_001))).toEqual(upTo(70_001));
  });

  it("are resolved in a run with gaps, and past the end of the log", async () => {
    const { idem } = await serveBlocks();
    const entries = range(400, (i) => ({ id: BigInt(i + 1), value: `urn:${i}` })).filter(
      (_, i) => i % 90 < 70,
    );
    await idem.admin.copyEntries(main, entries);
    const storedAs = (id) => entries.find((entry) => entry.id === id)?.value;
    for (const ids of [upTo(200, 75).reverse(), upTo(100, 350)])
      expect(await idem.uris().resolveMany(ids)).toEqual(ids.map(storedAs));
  });

  it("follow the order of a whole input that is sent as requests which overlap", async () => {
    const { uri, idem, url } = await serveBlocks();
    expect(await idem.uris().registerMany(uris(31_000))).toEqual(upTo(31_000));
    const { stdout } = await run(["ingest", "--url", url], { input: uris(31_000, "file").join("\n") });
    expect(stdout.match(/^\d+/gm).map(BigInt)).toEqual(upTo(31_000, 31_000));
    async function* requests() {
      yield* [{ uris: uris(20_000, "stream") }, { uris: ["urn:last"] }];
    }
    expect((await collect(uri.streamRegisterUris(requests())))[1].ids).toEqual([82_001n]);
  });

  it("have no gap and one value each among writers that race on two servers", async () => {
    const first = await serveBlocks();
    const servers = [first, await serve({ schema: first.schema })];
    const answers = new Set();
    for (const [round, size] of [1, 1, 7, 200, 700, 3000, 1, 50].entries()) {
      const subsets = fc.sample(fc.shuffledSubarray(uris(size * 2, round), { minLength: size }), {
        seed: round,
        numRuns: 6,
      });
      await Promise.all(
        subsets.map(async (values, i) => {
          const { ids } = await servers[i % 2].uri.registerUris({ uris: values });
          for (const [place, id] of ids.entries()) answers.add(`${id} ${values[place]}`);
        }),
      );
    }
    const entries = await collect(first.idem.uris().export());
    expect(entries.map(({ id }) => id)).toEqual(upTo(entries.length));
    expect(new Set(entries.map(({ id, value }) => `${id} ${value}`))).toEqual(answers);
    expect(new Set(entries.map(({ value }) => value)).size).toBe(entries.length);
  });

  it("cost the database nothing once they are known, and a server that is behind no write", async () => {
    const first = await serveBlocks();
    const second = await serve({ schema: first.schema });
    await second.idem.uris().lookup("urn:a");
    await first.idem.uris().registerMany(uris(100));
    const sql = await session();
    const state = () =>
      sql(
        `select xmax::text, (select count(*) from ${tableOf(first.schema)}) from ${first.schema}.registers`,
      );
    const before = await state();
    expect(await second.idem.uris().registerMany(uris(100))).toEqual(upTo(100));
    expect(await state()).toEqual(before);
  });

  it("go on above a skip, up to the last there is", async () => {
    const { idem } = await serveBlocks();
    await idem.admin.copyEntries(main, [{ id: 2n ** 32n - 2n, value: "urn:a" }]);
    expect(await idem.uris().registerMany(uris(3))).toEqual(upTo(3, 2 ** 32 - 2));
    await idem.admin.copyEntries(main, [{ id: 2n ** 63n - 2n, value: "urn:b" }]);
    expect(await idem.uris().register("urn:c")).toBe(2n ** 63n - 1n);
    expect((await failure(idem.uris().register("urn:d"))).message).toContain("run out");
    expect(await idem.admin.check()).toEqual({ values: 6, faults: [] });
  });

  it("that a copy puts into a gap reach every server", async () => {
    const first = await serveBlocks();
    const second = await serve({ schema: first.schema });
    await first.idem.admin.copyEntries(main, [{ id: 100n, value: "urn:high" }]);
    expect(await second.idem.uris().register("urn:next")).toBe(101n);
    await first.idem.admin.copyEntries(main, [
      { id: 7n, value: "urn:b" },
      { id: 6n, value: "urn:a" },
    ]);
    expect(await second.idem.uris().registerMany(["urn:a", "urn:b", "urn:c"])).toEqual([6n, 7n, 102n]);
    expect(await idsOf(second.idem.uris())).toEqual([6n, 7n, 100n, 101n, 102n]);
  });

  it("are found for large documents, which a query finds too", async () => {
    const { idem } = await serveBlocks({ maxMessageBytes: "3MiB" });
    const documents = range(5, (n) => ({ n, even: n % 2 === 0, text: "é".repeat(n * 200_000) }));
    const ids = await idem.json().registerMany(documents);
    expect(await idem.json().resolveMany(ids)).toEqual(documents);
    expect((await collect(idem.json().query({ even: true }))).map(({ id }) => id)).toEqual([1n, 3n, 5n]);
  });
});

describe.each([2, 1000])("a commit of %i values", (count) => {
  it("that fails uses up no ID, and no other call gets its IDs", async () => {
    const { url, idem, schema } = await serveBlocks({ databaseUrl });
    const sql = await session();
    await sql(`create function ${schema}.fail() returns trigger language plpgsql as $$ begin raise disk_full; end $$;
      create constraint trigger fail after insert on ${tableOf(schema)} deferrable initially deferred
        for each row execute function ${schema}.fail()`);
    const register = sdk({ url, ...once }).uris();
    const refused = await Promise.all([1, 2].map(() => failure(register.registerMany(uris(count)))));
    expect(refused).toMatchObject([{ code: "resource_exhausted" }, { code: "resource_exhausted" }]);
    await sql(`drop trigger fail on ${tableOf(schema)}`);
    expect([await idem.uris().lookup(uris(1)[0]), await idem.uris().register("urn:a")]).toEqual([
      undefined,
      1n,
    ]);
  });

  it("whose answer never comes is found in the log", async () => {
    const link = await proxyDatabase();
    const { uri, idem } = await serveBlocks({ databaseUrl: link.url });
    await idem.uris().lookup("urn:a");
    let cuts = 0;
    link.cutsAt = (chunk) => chunk.includes("granted") && cuts++ === 0;
    expect((await uri.registerUris({ uris: uris(count) })).ids).toEqual(upTo(count));
    expect([cuts > 0, await idem.uris().register("urn:a")]).toEqual([true, BigInt(count + 1)]);
  });

  it("whose caller gives up leaves its values to another that waits for them", async () => {
    const { uri, idem, schema } = await serveBlocks({ databaseUrl });
    await idem.uris().lookup("urn:a");
    const held = await holdWriters(schema);
    const caller = new AbortController();
    const cancelled = failure(uri.registerUris({ uris: uris(count) }, { signal: caller.signal }));
    await held.reached();
    const other = uri.registerUris({ uris: uris(count) });
    expect(await idem.uris().lookup(uris(1)[0])).toBeUndefined();
    caller.abort();
    await cancelled;
    await held.release();
    expect((await other).ids).toEqual(upTo(count));
  });
});

describe("a damaged log", () => {
  const second = "where first_id = 4";
  it.each([
    ["4 to 6 is damaged", `set hashes = substr(hashes, 17) || substr(hashes, 1, 16) ${second}`],
    ["4 to 6 is damaged", `set hashes = substr(hashes, 1, 20) ${second}`],
    ["5 to 6 is damaged", `set first_id = 5 ${second}`],
    ["1004 to 1006 is damaged", `set first_id = 1004, last_id = 1006 ${second}`],
    ["missing before the one that starts with the ID 7", undefined],
  ])("where a block's %s gives no value a second or a wrong ID", async (fault, change) => {
    const { idem, url, schema } = await damage(
      change ? `update TABLE ${change}` : `delete from TABLE ${second}`,
    );
    expect(await idem.uris().registerMany([uris(9)[0], uris(9)[8]])).toEqual([1n, 9n]);
    for (const call of ["register", "lookup"])
      expect(await failure(idem.uris()[call](uris(9)[4]))).toMatchObject({ code: "data_loss" });
    const whole = [collect(idem.admin.backup()), idem.admin.alterRegister({ ...main, layout: "rows" })];
    for (const call of [idem.uris().resolve(5n), idem.uris().resolve(1005n), ...whole].map(failure))
      expect(await call).toMatchObject({ code: "data_loss" });
    expect(await run(["check", "--url", url])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(fault),
    });

    await (await session())(`delete from ${tableOf(schema)} where last_id % 1000 = 6`);
    expect((await idem.admin.recover({ kind: "uri" })).faults).toEqual([]);
    expect(await idem.uris().registerMany([uris(9)[8], uris(9)[4]])).toEqual([
      9n,
      expect.toSatisfy((id) => id > SKIP + 9n),
    ]);
    expect((await idem.admin.check()).faults).toEqual([]);
  });

  it.each([
    "texts[2] = 'urn:other'",
    "texts[2] = null",
    "texts = texts[2:3]",
    "texts = array[texts[2], texts[1], texts[3]]",
  ])("with %s gives no wrong value", async (change) => {
    const { idem } = await damage(`update TABLE set ${change} ${second}`);
    expect([await idem.uris().register(uris(9)[4]), await idem.uris().resolve(1n)]).toEqual([5n, uris(1)[0]]);
    for (const call of [
      idem.uris().resolve(5n),
      collect(idem.uris().export()),
      collect(idem.admin.backup()),
    ].map(failure))
      expect(await call).toMatchObject({ code: "data_loss" });
    expect((await idem.admin.check()).faults).toMatchObject([
      { message: expect.stringContaining("4 to 6 is damaged") },
    ]);
  });

  it.each(["delete from TABLE where first_id = 7", "truncate TABLE"])(
    "after `%s` gives no ID twice, though no server ran",
    async (statement) => {
      const { idem } = await damage(statement);
      expect(await idem.uris().register("urn:new")).toBe(SKIP + 10n);
    },
  );

  it.each([`last_id = ${2n ** 63n - 1n}`, "place = -6"])(
    "whose last block has %s loses only that block",
    async (change) => {
      const { idem, schema } = await damage(`update TABLE set ${change} where first_id = 7`);
      expect(await failure(idem.uris().register("urn:new"))).toMatchObject({ code: "data_loss" });
      await (await session())(`delete from ${tableOf(schema)} where first_id = 7`);
      await idem.admin.recover({ kind: "uri" });
      expect(await idem.uris().register("urn:new")).toSatisfy((id) => id > SKIP && id < 3n * SKIP);
    },
  );

  it("is whole again for a running server once the block is put back", async () => {
    const { idem, schema } = await damage(`update TABLE set checksum = ~checksum ${second}`);
    await failure(idem.uris().register("urn:new"));
    await (await session())(`update ${tableOf(schema)} set checksum = ~checksum ${second}`);
    expect(await idem.uris().registerMany([uris(9)[4], "urn:new"])).toEqual([5n, 10n]);
  });

  it("with a wrong size is found by a check", async () => {
    const { idem } = await damage(`update TABLE set bytes = 2000000000 ${second}`);
    expect((await idem.admin.check()).faults).toMatchObject([
      { message: expect.stringContaining("4 to 6 is damaged") },
    ]);
  });

  /** Three blocks of three, and a server that starts after the damage. */
  async function damage(statement) {
    const { idem, schema, close } = await serveBlocks({ databaseUrl });
    for (const count of [3, 6, 9]) await idem.uris().registerMany(uris(count));
    const sql = await session();
    await eventually(() => sql(`select last_value from ${schema}."uri_default$last"`)).toEqual([
      { last_value: "9" },
    ]);
    await close();
    await sql(statement.replace("TABLE", tableOf(schema)));
    return serve({ databaseUrl, schema });
  }

  it("that has lost its end is noticed by a running server, which skips ahead", async () => {
    const { idem, url, schema } = await serveBlocks({ databaseUrl });
    const cached = sdk({ url }).uris();
    for (const value of ["urn:kept", "urn:lost"]) await cached.register(value);
    await (await session())(`delete from ${tableOf(schema)} where first_id = 2`);
    expect(await idem.uris().register("urn:new")).toBe(SKIP + 3n);
    await eventually(() => cached.lookupMany(["urn:kept", "urn:lost"])).toEqual([1n, undefined]);
  });
});

describe("the memory of indexes", () => {
  it("has a limit, at which new values are refused and all known ones are answered", async () => {
    const roomy = await serveBlocks();
    await roomy.idem.uris().registerMany(uris(40_000));
    const { idem, url } = await serve({ schema: roomy.schema, indexBytes: "1MiB" });
    expect(await idem.uris().registerMany(uris(40_000))).toEqual(upTo(40_000));
    expect(await idem.uris().lookup("urn:new")).toBeUndefined();
    expect(await failure(idem.uris().register("urn:new"))).toMatchObject({
      code: "resource_exhausted",
      message: expect.stringMatching(/--index-bytes.*--layout rows/),
    });
    const { indexes, registers } = await idem.admin.stats();
    expect(indexes.bytes).toBeLessThan(indexes.maxBytes);
    expect(registers[0]).toMatchObject({ rows: 40_000, indexBytes: expect.closeTo(indexes.bytes, -3) });
    expect(await (await fetch(`${url}/readyz`)).text()).toContain(
      `"default" has ${40_000 - registers[0].indexBacklog} of 40000 values`,
    );
    expect(await (await fetch(`${url}/metrics`)).text()).toMatch(/idem_indexes_near_limit\S* 1\n/);

    await idem.admin.alterRegister({ ...main, layout: "rows" });
    expect(await idem.uris().register("urn:new")).toBe(40_001n);
    await eventually(async () => (await idem.admin.stats()).indexes.bytes).toBeLessThan(100);
  });

  it("is filled while calls on that register wait, and others are answered", async () => {
    const first = await serveBlocks({ databaseUrl });
    await first.idem.uris().registerMany(uris(100));
    const link = await proxyDatabase();
    const [reached, release] = [resolvers(), resolvers()];
    link.holdsAt = (chunk) => {
      if (!chunk.includes("continues") || chunk.length < 3000) return undefined;
      reached.resolve();
      return release.promise;
    };
    const { url } = await serve({ databaseUrl: link.url, schema: first.schema });
    const idem = sdk({ url, ...once });
    await reached.promise;
    const waiting = idem.uris().register(uris(100)[99]);
    expect(await idem.json().register(1)).toBe(1n);
    release.resolve();
    expect(await waiting).toBe(100n);
  });
});

function resolvers() {
  const parts = {};
  parts.promise = new Promise((resolve) => Object.assign(parts, { resolve }));
  return parts;
}

describe("a move to another layout", () => {
  it.each(["uri", "json"])(
    "keeps the IDs of %s with their gaps, the identity and the next ID, both ways",
    async (kind) => {
      const { idem, url, schema } = await serve();
      const other = await serve({ schema });
      const open = (client) => (kind === "uri" ? client.uris("mine") : client.jsonText("mine"));
      const textOf = (id) => (kind === "uri" ? `urn:${id}` : `[${id}]`);
      const key = { name: "mine", kind };
      const { identity } = await idem.admin.createRegister({
        ...key,
        storage: "unlogged",
        ginIndex: kind === "json",
      });
      const entries = [...upTo(200).filter((id) => id % 70n), SKIP].map((id) => ({ id, value: textOf(id) }));
      await idem.admin.copyEntries(key, entries);
      await (await session())(`select nextval('${schema}."${kind}_mine$seq"')`);
      for (const [i, layout] of ["blocks", "rows", "blocks"].entries()) {
        const moved = await run([
          "registers",
          "alter",
          "mine",
          "--kind",
          kind,
          "--layout",
          layout,
          "--json",
          "--url",
          url,
        ]);
        expect(JSON.parse(moved.stdout)).toMatchObject({
          identity,
          layout,
          storage: "logged",
          ginIndex: false,
          skips: [],
        });
        expect(moved.stderr).toContain(`"values":${entries.length}`);
        entries.push({ id: SKIP + 2n + BigInt(i), value: textOf(-1 - i) });
        expect(await open(other.idem).registerMany(entries.map(({ value }) => value))).toEqual(
          entries.map(({ id }) => id),
        );
        expect(await collect(open(idem).export())).toEqual(entries);
        expect((await idem.admin.check()).faults).toEqual([]);
      }
    },
  );

  it.each(["blocks", "rows"])("to %s loses nothing that is registered meanwhile", async (layout) => {
    const { idem, url } = await (layout === "rows" ? serveBlocks() : serve());
    await idem.uris().registerMany(uris(25_000));
    const given = new Map();
    let moving = true;
    const writers = [1, 700].map(async (size) => {
      const register = sdk({ url, cache: false }).uris();
      for (let round = 0; moving; round++) {
        const values = uris(size, `${size}/${round}`);
        for (const [i, id] of (await register.registerMany(values)).entries()) given.set(id, values[i]);
      }
    });
    await eventually(() => given.size).toBeGreaterThan(700);
    await idem.admin.alterRegister({ ...main, layout });
    moving = false;
    await Promise.all(writers);
    expect(await idem.uris().resolveMany([...given.keys()])).toEqual([...given.values()]);
    expect(await idem.admin.check()).toEqual({ values: 25_000 + given.size, faults: [] });
  });

  it("works on one connection, keeps the grants, and still notices the loss of IDs from before it", async () => {
    const { idem, schema } = await serve({ databaseUrl, poolSize: 1 });
    const sql = await session();
    await sql(`grant select on ${schema}.uri_default to public`);
    for (const value of ["urn:kept", "urn:lost"]) await idem.uris().register(value);
    await idem.admin.alterRegister({ ...main, layout: "blocks" });
    const { identity } = await idem.admin.alterRegister({ ...main, layout: "rows" });
    expect(
      await sql(`select has_table_privilege('public', '${schema}.uri_default', 'select') as may`),
    ).toEqual([{ may: true }]);
    await sql(
      `delete from ${schema}.uri_default where id = 2; select setval('${schema}."uri_default$seq"', 1)`,
    );
    expect(await idem.uris().register("urn:new")).toBe(SKIP + 3n);
    expect((await idem.admin.listRegisters())[0].identity).not.toBe(identity);
  });

  it("is no error for a server that has prepared a statement for the old table", async () => {
    const first = await serveBlocks({ databaseUrl });
    const { uri } = await serve({ databaseUrl, schema: first.schema, poolSize: 1 });
    let count = 0;
    for (const layout of ["rows", "blocks", "rows"]) {
      const moved = first.idem.admin.alterRegister({ ...main, layout });
      for (let done = false; !done; done = await Promise.race([moved, false]))
        await uri.registerUris({ uris: [`urn:${count++}`] });
    }
    expect(await first.idem.admin.check()).toEqual({ values: count, faults: [] });
  });

  it("is refused for an adopted table", async () => {
    const { idem, schema } = await serve();
    await (await session())(`create table ${schema}.old (id serial primary key, uri text not null unique)`);
    await idem.admin.adoptTable(main, { name: `${schema}.old` });
    expect((await failure(idem.admin.alterRegister({ ...main, layout: "blocks" }))).message).toContain(
      "copy into it",
    );
  });

  it("changes nothing if a view of the user's is in the way, or the index would not fit", async () => {
    const { idem, schema } = await serve({ indexBytes: "1MiB" });
    await idem.uris().registerMany(uris(30_000));
    const move = () => failure(idem.admin.alterRegister({ ...main, layout: "blocks" }));
    expect((await move()).message).toContain("--index-bytes");
    await (await session())(`create view ${schema}.mine as select * from ${schema}.uri_default`);
    expect((await move()).message).toContain("a view or a foreign key of yours");
    expect((await idem.admin.listRegisters())[0].layout).toBe("rows");
    expect(await idem.uris().register("urn:next")).toBe(30_001n);
  });

  it.each([
    ["distribute", "default"],
    ["unlogged", "default"],
    ["create", "events", "--kind=json", "--layout=blocks", "--gin-index"],
  ])("is what `registers %s` on blocks asks for", async (...words) => {
    const { url } = await serveBlocks();
    const { code, stderr } = await run(["registers", ...words, "--url", url]);
    expect([code > 0, stderr]).toEqual([true, expect.stringContaining("--layout rows")]);
  });
});

it("restores blocks as blocks, with no gap if it is exact", async () => {
  const [from, exact, skipping] = await Promise.all([serveBlocks(), serve(), serveBlocks()]);
  await from.idem.uris().registerMany(uris(12_000));
  const file = await collect(from.idem.admin.backup());
  await Promise.all([exact.idem.admin.restore(file, { exact: true }), skipping.idem.admin.restore(file)]);
  for (const [{ idem }, next] of [
    [exact, 12_001n],
    [skipping, SKIP + 12_001n],
  ]) {
    expect(await idem.uris().registerMany([uris(1)[0], "urn:new"])).toEqual([1n, next]);
    expect((await idem.admin.listRegisters())[0].layout).toBe("blocks");
  }
});
