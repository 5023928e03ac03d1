import { describe, expect, it } from "vitest";
import { clients } from "./support/clients.js";
import { collect, failure } from "./support/harness.js";

const people = { name: "people", kind: "uri" };
const main = { name: "default", kind: "uri" };

describe.each(Object.entries(clients))("administering %s", (_, connect) => {
  it("renames a register with its IDs, and starts `default` again", async () => {
    const idem = await connect({ cache: false });
    await idem.uris().registerMany(["urn:a", "urn:b"]);
    const [before] = await idem.admin.listRegisters();
    expect(await idem.admin.renameRegister(main, "people")).toMatchObject({
      ...people,
      identity: before.identity,
    });
    expect([await idem.uris("people").lookup("urn:b"), await idem.uris().register("urn:b")]).toEqual([
      2n,
      1n,
    ]);
    expect(await failure(idem.admin.renameRegister(people, "default"))).toMatchObject({
      code: "already_exists",
    });
  });

  it("drops a register only under its identity, and widens but never narrows", async () => {
    const idem = await connect({ cache: false });
    const { identity } = await idem.admin.createRegister(people);
    await idem.admin.alterRegister({ ...people, syntax: "any" });
    expect(await idem.uris("people").register("a b")).toBe(1n);
    const refused = [
      await failure(idem.admin.alterRegister({ ...people, syntax: "iri" })),
      await failure(idem.admin.dropRegister({ ...people, identity: "other" })),
    ];
    expect(refused.map(({ code }) => code)).toEqual(["failed_precondition", "failed_precondition"]);
    await idem.admin.dropRegister({ ...people, identity });
    expect(await failure(idem.uris("people").lookup("a b"))).toMatchObject({ code: "not_found" });
  });

  it("copies entries with their IDs, all or none", async () => {
    const idem = await connect({ cache: false });
    const entries = [
      { id: 7n, value: "urn:a" },
      { id: 3n, value: "urn:b" },
    ];
    expect([
      await idem.admin.copyEntries(main, entries),
      await idem.admin.copyEntries(main, entries),
    ]).toEqual([2, 0]);
    const clash = [
      { id: 20n, value: "urn:c" },
      { id: 7n, value: "urn:d" },
    ];
    expect(await failure(idem.admin.copyEntries(main, clash))).toMatchObject({ code: "already_exists" });
    expect(await collect(idem.uris().export())).toEqual(entries.toReversed());
    expect(await idem.uris().register("urn:c")).toBe(8n);
  });

  it("checks, and skips ahead on `recover`", async () => {
    const idem = await connect({ cache: false });
    await idem.uris().registerMany(["urn:a", "urn:b"]);
    expect(await idem.admin.check()).toEqual({ values: 2, faults: [] });
    await idem.admin.recover({ kind: "uri", aboveId: 10n });
    expect(await idem.uris().registerMany(["urn:b", "urn:c"])).toEqual([2n, 1_000_000_011n]);
    const { registers } = await idem.admin.stats();
    expect(registers[0]).toMatchObject({ rows: 3, batchCalls: 2, valuesCreated: 3, skips: 1 });
  });

  it("restores above an ID that it is told, or was told before", async () => {
    const [idem, other] = [await connect({ cache: false }), await connect({ cache: false })];
    await idem.admin.createRegister(people);
    const file = await collect(idem.admin.backup());
    await other.admin.restore(await collect(idem.admin.backup({ registers: ["default"] })), { aboveId: 10n });
    await other.admin.restore(file, { registers: ["people"] });
    expect([await other.uris().register("urn:a"), await other.uris("people").register("urn:a")]).toEqual([
      1_000_000_011n,
      1_000_000_011n,
    ]);
  });

  it.each(Object.entries(clients))("moves all that it has to %s", async (_, connectOther) => {
    const [idem, other] = [await connect({ cache: false }), await connectOther()];
    await idem.uris().register("urn:a");
    await idem.json().register({ a: 1 });
    await idem.prefixes("mine").store({ ex: "urn:ex:" });
    const file = await collect(idem.admin.backup());
    expect(await failure(other.admin.restore(file.slice(0, -1)))).toMatchObject({ code: "invalid_argument" });
    expect(await other.admin.restore(file, { exact: true })).toMatchObject({
      values: 2,
      contexts: ["default", "mine"],
    });
    expect(await other.curies({ contexts: ["mine"] }).register("ex:1")).toBe(2n);
    expect(await other.json().resolve(1n)).toEqual({ a: 1 });
    expect(await failure(other.admin.restore(file))).toMatchObject({ code: "already_exists" });
  });
});
