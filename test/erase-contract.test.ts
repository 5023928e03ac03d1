import { beforeEach, describe, expect, it } from "vitest";
import { clients } from "./support/clients.js";
import { collect, failure, range, uris } from "./support/harness.js";

const main = { name: "default", kind: "uri" };

describe.each(Object.entries(clients))("against %s, an erasure", (_, connect) => {
  let idem;
  beforeEach(async () => {
    idem = await connect();
    await idem.uris().registerMany(["urn:a", "urn:b", "urn:c"]);
  });

  it("takes a value out of every answer, and never frees its ID, though it was the highest", async () => {
    expect(await idem.admin.erase(main, [3n, 2n, 3n, 9n])).toEqual({ erased: 2, unknown: [9n] });
    const erased = [];
    const values = await idem
      .uris()
      .resolveMany([3n, 1n, 9n, 2n], { onErased: (index) => erased.push(index) });
    expect([values, erased]).toEqual([
      [undefined, "urn:a", undefined, undefined],
      [0, 3],
    ]);
    expect(await idem.uris().lookupMany(["urn:b", "urn:c"])).toEqual([undefined, undefined]);
    expect(await collect(idem.uris().export())).toEqual([{ id: 1n, value: "urn:a" }]);
    expect(
      await idem.admin.copyEntries(main, [
        { id: 2n, value: "urn:b" },
        { id: 3n, value: "urn:other" },
      ]),
    ).toBe(0);
    expect(await idem.uris().registerMany(["urn:c", "urn:a"])).toEqual([4n, 1n]);
    expect(await idem.admin.check()).toEqual({ values: 2, faults: [] });
    expect((await idem.admin.stats()).registers[0]).toMatchObject({ rows: 2, skips: 0 });
    expect((await idem.admin.listRegisters())[0]).toMatchObject({ erased: 2, skips: [] });
  });

  it("with a block keeps the value out, also after a backup and a restore", async () => {
    await idem.admin.erase(main, [3n], { block: true });
    const file = await collect(idem.admin.backup());
    expect(Buffer.concat(file).includes("urn:c")).toBe(false);
    const other = await connect();
    await other.admin.restore(file, { exact: true });
    for (const { uris, admin } of [idem, other]) {
      const reasons = [];
      const ids = await uris().registerMany(["urn:c", "urn:d"], {
        onInvalid: ({ reason }) => reasons.push(reason),
      });
      expect([ids, reasons]).toEqual([[0n, 4n], ["blocked"]]);
      expect((await failure(admin.copyEntries(main, [{ id: 9n, value: "urn:c" }]))).message).toContain(
        "blocked",
      );
      expect(await collect(admin.listErasures(main))).toEqual([{ id: 3n, blocked: true }]);
    }
  });

  it("reaches a follower, which goes on, and a cursor that comes later", async () => {
    const { cursor } = (await collect(idem.uris().packed.export({ cursor: "" }))).at(-1);
    const erased = [];
    const onErased = (id) => erased.push(id);
    const followed = collect(idem.uris().export({ afterId: 3n, follow: true, limit: 1, onErased }));
    await idem.admin.erase(main, [1n, 3n]);
    await idem.uris().register("urn:c");
    expect([await followed, erased.splice(0)]).toEqual([[{ id: 4n, value: "urn:c" }], [1n, 3n]]);
    await idem.admin.recover({ kind: "uri" });
    const pages = await collect(idem.uris().packed.export({ cursor, onErased }));
    expect([pages.flatMap(({ ids }) => [...ids]), erased]).toEqual([[4n], [1n, 3n]]);
  });

  it("of whole pages of documents hides none after them", async () => {
    const ids = await idem.json().registerMany(range(12_000, (n) => ({ n: n % 11_999, m: n })));
    await idem.admin.erase({ name: "default", kind: "json" }, ids.slice(0, -1));
    const last = [{ id: ids.at(-1), value: { n: 0, m: 11_999 } }];
    expect([await collect(idem.json().export()), await collect(idem.json().query({ n: 0 }))]).toEqual([
      last,
      last,
    ]);
    expect((await failure(idem.admin.erase({ ...main, identity: "other" }, [1n]))).code).toBe(
      "failed_precondition",
    );
    expect(await idem.uris().registerMany(uris(1))).toEqual([4n]);
  });
});
