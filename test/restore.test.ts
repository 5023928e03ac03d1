import { describe, expect, it } from "vitest";
import {
  collect,
  databaseUrl,
  eventually,
  failure,
  newSchema,
  run,
  sdk,
  serve,
  session,
} from "./support/harness.js";

const SKIP = 1_000_000_000n;
const people = { name: "people", kind: "uri" };
const once = { retry: { retries: 0 }, cache: false };
const backupOf = async (idem, options) => Buffer.concat(await collect(idem.admin.backup(options)));
const registerInBoth = (idem, value) =>
  Promise.all(["default", "people"].map((name) => idem.uris(name).register(value)));

async function twoRegisters() {
  const { idem } = await serve();
  await idem.admin.createRegister(people);
  await registerInBoth(idem, "urn:kept");
  return backupOf(idem);
}

describe("a backup that is restored a second time gives no ID twice", () => {
  /** As after a first restore and one new value. */
  const given = SKIP + 2n;
  const next = given + SKIP + 1n;

  it("with --above", async () => {
    const [file, { idem, url }] = await Promise.all([twoRegisters(), serve()]);
    expect((await run(["restore", "-", "--above", `${given}`, "--url", url], { input: file })).code).toBe(0);
    expect(await registerInBoth(idem, "urn:new")).toEqual([next, next]);
  });

  it.each([
    ["recover", (admin) => admin.recover({ aboveId: given })],
    [
      "a restore of others",
      (admin, file) => admin.restore(file, { kind: "json", registers: ["default"], aboveId: given }),
    ],
  ])("with the highest ID from %s, also after a drop and a restart", async (_, tell) => {
    const [file, first] = await Promise.all([twoRegisters(), serve()]);
    await tell(first.idem.admin, await backupOf(first.idem));
    await first.idem.admin.dropRegister({ name: "default", kind: "uri" });
    await first.close();
    const { idem } = await serve({ schema: first.schema });
    await idem.admin.restore(file);
    const [inDefault, inPeople] = await registerInBoth(idem, "urn:new");
    expect([inDefault > given, inPeople]).toEqual([true, next]);
  });

  it.each([
    ["dropped", (admin) => admin.dropRegister(people)],
    ["renamed", (admin) => admin.renameRegister(people, "old")],
  ])("in the place of a register that was %s before a restart", async (_, free) => {
    const [file, first] = await Promise.all([twoRegisters(), serve()]);
    await first.idem.admin.restore(file);
    expect(await first.idem.uris("people").register("urn:lost")).toBe(given);
    await free(first.idem.admin);
    await first.close();
    const { idem } = await serve({ schema: first.schema });
    await idem.admin.restore(file, { registers: ["people"] });
    expect(await idem.uris("people").register("urn:new")).toBe(next);
    const lineages = (await idem.admin.listRegisters()).map(({ lineage }) => lineage);
    expect(new Set(lineages).size).toBe(lineages.length);
  });
});

it("gives no ID twice where a register is renamed aside and restored, twice", async () => {
  const [file, { idem }] = await Promise.all([twoRegisters(), serve()]);
  const given = [];
  for (const aside of ["old1", "old2", "old3"]) {
    await idem.admin.restore(file, { registers: ["people"] });
    given.push(await idem.uris("people").register(`urn:${aside}`));
    await idem.admin.renameRegister(people, aside);
  }
  expect(given.map((id) => id / SKIP)).toEqual([1n, 2n, 3n]);
});

it("keeps no identity through an exact restore that is known to lose IDs, and takes no ID to go above", async () => {
  const { idem, url } = await serve();
  const { identity } = await idem.admin.createRegister(people);
  const file = await backupOf(idem, { registers: ["people"] });
  await idem.uris("people").register("urn:lost");
  await idem.admin.dropRegister(people);
  expect((await failure(idem.admin.restore(file, { exact: true, aboveId: 5 }))).code).toBe(
    "invalid_argument",
  );
  expect((await run(["restore", "-", "--exact", "--above=5", "--url", url], { input: file })).code).toBe(2);
  const { registers } = await idem.admin.restore(file, { exact: true });
  expect([registers[0].identity === identity, await idem.uris("people").register("urn:new")]).toEqual([
    false,
    2n,
  ]);
});

describe("--await-restore", () => {
  const refused = { code: "unavailable", message: expect.stringContaining("awaits a restore") };

  it("holds back every server of a new database, and a client that retries goes on after the restore", async () => {
    const [file, waiting] = await Promise.all([twoRegisters(), serve({ awaitRestore: true })]);
    const other = await serve({ schema: waiting.schema });
    const retried = sdk({ url: other.url, retry: { retries: 1000, maxDelayMs: 50 } })
      .uris()
      .register("urn:new");
    await other.idem.admin.createRegister({ name: "late", kind: "uri" });
    for (const { url } of [waiting, other]) {
      const idem = sdk({ url, ...once });
      const calls = [
        idem.uris().register("urn:a"),
        idem.uris("late").register("urn:a"),
        idem.json().lookup(1),
        idem.uris().resolve(1n),
        collect(idem.uris().export()),
        backupOf(idem),
      ];
      expect(await Promise.all(calls.map(failure))).toMatchObject(calls.map(() => refused));
    }
    await other.idem.admin.restore(file, { aboveId: 7n });
    expect(await retried).toBe(SKIP + 8n);
    expect(await registerInBoth(waiting.idem, "urn:kept")).toEqual([1n, 1n]);

    // The backup does not have this one, so it may have given out anything.
    const { message } = await failure(
      sdk({ url: waiting.url, ...once })
        .uris("late")
        .register("urn:a"),
    );
    const remedy = /`idem (recover .*)`/.exec(message)[1].replace("HIGHEST_ID", "7").split(" ");
    expect((await run([...remedy, "--url", other.url])).code).toBe(0);
    expect(await waiting.idem.uris("late").register("urn:a")).toBe(SKIP + 8n);
    await waiting.idem.admin.createRegister({ name: "fresh", kind: "uri" });
    expect(await waiting.idem.uris("fresh").register("urn:a")).toBe(1n);
  });

  it("lets a server go that was started in the middle of the restore", async () => {
    const [file, first] = await Promise.all([twoRegisters(), serve({ awaitRestore: true })]);
    const sql = await session();
    let second;
    async function* slowly() {
      yield file.subarray(0, -4);
      const isRestoring = `select from pg_locks where relation = '${first.schema}.prefix_records'::regclass`;
      await eventually(async () => (await sql(isRestoring)).length).toBeGreaterThan(0);
      second = await serve({ schema: first.schema, awaitRestore: true });
      yield file.subarray(-4);
    }
    await first.idem.admin.restore(slowly());
    expect(
      await sdk({ url: second.url, ...once })
        .uris("people")
        .lookup("urn:kept"),
    ).toBe(1n);
  });

  it("holds back only its own server on a database in use, through a drop, until each register's turn", async () => {
    const [file, running] = await Promise.all([twoRegisters(), serve()]);
    await running.idem.uris().register("urn:a");
    const idem = sdk({ url: (await serve({ schema: running.schema, awaitRestore: true })).url, ...once });
    expect(await running.idem.uris().register("urn:b")).toBe(2n);
    await idem.admin.dropRegister({ name: "default", kind: "uri" });
    await idem.admin.restore(file, { registers: ["people"] });
    expect(await idem.uris("people").lookup("urn:kept")).toBe(1n);
    expect(await failure(idem.uris().register("urn:c"))).toMatchObject(refused);
    await idem.admin.restore(file, { registers: ["default"] });
    expect(await idem.uris().register("urn:c")).toBe(SKIP + 3n);
  });
});

it("clears away the tables of a restore whose server died, and none that is another's", async () => {
  const { idem, schema } = await serve({ databaseUrl, schema: newSchema() });
  const sql = await session();
  await idem.admin.createRegister(people);
  await idem.uris("people").register("urn:a");
  await sql(`create table ${schema}.uri_left (); insert into ${schema}.unclaimed_tables
      values ('uri', 'left', '${schema}.uri_left'::regclass::oid::bigint), ('uri', 'people', 1)`);
  await idem.admin.createRegister({ name: "left", kind: "uri" });
  await idem.admin.restore(await backupOf(idem, { kind: "json" }));
  await eventually(() => sql(`select from ${schema}.unclaimed_tables`)).toEqual([]);
  expect([await idem.uris("left").register("urn:b"), await idem.uris("people").resolve(1n)]).toEqual([
    1n,
    "urn:a",
  ]);
});
