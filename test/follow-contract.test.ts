import { beforeEach, describe, expect, it } from "vitest";
import { clients } from "./support/clients.js";
import { collect, failure, range, uris } from "./support/harness.js";

const main = { name: "default", kind: "uri" };
const createdBy = async (call) => {
  const created = [];
  await call({ onCreated: (index) => created.push(index), onInvalid() {} });
  return created;
};

describe.each(Object.entries(clients))("against %s", (_, connect) => {
  let idem;
  beforeEach(async () => {
    idem = await connect();
  });

  it("a call is told of the values that it has created, at their first places", async () => {
    await idem.uris().register("urn:old");
    const values = ["urn:b", "urn:old", "no uri", "urn:a", "urn:b", "urn:a"];
    expect(await createdBy((options) => idem.uris().registerMany(values, options))).toEqual([0, 3]);
    expect(await createdBy((options) => idem.uris().registerMany(values, options))).toEqual([]);
    const documents = ["[1]", "[1.0]", "2"];
    expect(await createdBy((options) => collect(idem.jsonText().stream(documents, options)))).toEqual([0, 2]);
    const many = [...uris(13_000), ...uris(13_000).reverse()];
    expect(await createdBy((options) => idem.uris().registerMany(many, options))).toEqual(range(13_000));
  });

  it("a follower gets each entry once and in order, and ends at its limit", async () => {
    await idem.uris().registerMany(["urn:a", "urn:b"]);
    const entries = idem.uris().export({ afterId: 1n, follow: true, limit: 3 });
    expect((await entries.next()).value).toEqual({ id: 2n, value: "urn:b" });
    const rest = collect(entries);
    for (const value of ["urn:c", "urn:a", "urn:d", "urn:e"]) await idem.uris().register(value);
    expect((await rest).map(({ value }) => value)).toEqual(["urn:c", "urn:d"]);
  });

  it("a follower stops when its register is replaced", async () => {
    await idem.json().register(1);
    const entries = idem.json().export({ follow: true });
    await entries.next();
    await idem.admin.dropRegister({ name: "default", kind: "json" });
    expect(await failure(entries.next())).toMatchObject({
      code: "failed_precondition",
      message: expect.stringContaining("was replaced"),
    });
  });

  it("a cursor goes on where it was, unless the register has lost what came before it", async () => {
    const goOn = async (cursor) => {
      const pages = await collect(idem.uris().packed.export({ cursor }));
      return { ids: pages.flatMap(({ ids }) => [...ids]), cursor: pages.at(-1).cursor };
    };
    const empty = await goOn("");
    await idem.uris().register("urn:a");
    const backup = await collect(idem.admin.backup());
    await idem.uris().registerMany(["urn:b", "urn:c"]);
    const { ids, cursor } = await goOn(empty.cursor);
    expect(ids).toEqual([1n, 2n, 3n]);
    expect(await goOn(cursor)).toEqual({ ids: [], cursor });

    await idem.admin.dropRegister(main);
    await idem.admin.restore(backup);
    for (const lost of [
      { id: 3n, value: "urn:c" },
      { id: 2n, value: "urn:b" },
    ]) {
      expect((await failure(goOn(cursor))).code).toBe("data_loss");
      await idem.admin.copyEntries(main, [lost]);
    }
    const next = await idem.uris().register("urn:d");
    expect((await goOn(cursor)).ids).toEqual([next]);
    expect((await failure(goOn("mine"))).code).toBe("invalid_argument");
  });
});
