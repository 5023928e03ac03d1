import { beforeEach, describe, expect, it } from "vitest";
import { clients } from "./support/clients.js";
import { collect, failure } from "./support/harness.js";

const ruled = { name: "ruled", kind: "uri" };
const ex = { prefix: "ex", namespace: "https://p.ex/", namespaceSynonyms: ["http://p.ex/"] };
const GO = "http://purl.obolibrary.org/obo/GO_1";

describe.each(Object.entries(clients))("against %s, a register's rules", (_, connect) => {
  let idem;
  let register;
  beforeEach(async () => {
    idem = await connect();
    await idem.prefixes("mine").store([ex]);
    register = idem.uris("ruled");
  });

  it("give all spellings one ID for every caller, and show in the list", async () => {
    const rules = { contexts: ["mine", "obo"], normalize: "url" };
    await idem.admin.createRegister({ ...ruled, ...rules });
    expect(await idem.admin.listRegisters()).toContainEqual(expect.objectContaining({ ...ruled, ...rules }));
    const spellings = ["ex:a b", "HTTP://P.EX:80/x/../a%20b#c", "https://p.ex/%61 b"];
    expect(await register.registerMany([...spellings, "GO:1"])).toEqual([1n, 1n, 1n, 2n]);
    expect(await register.resolveMany([1n, 2n])).toEqual(["https://p.ex/a%20b", GO]);
    await idem
      .prefixes("other")
      .store([{ prefix: "o", namespace: "urn:o:", namespaceSynonyms: ["https://p.ex/"] }]);
    expect(await idem.curies({ register: "ruled", contexts: "other" }).lookupMany(spellings)).toEqual([
      1n,
      1n,
      1n,
    ]);
    expect((await failure(register.register("no:1"))).rejection.reason).toBe("unknown_prefix");

    expect(await idem.admin.copyEntries(ruled, [{ id: 9n, value: "ex:9" }])).toBe(1);
    expect(await register.lookup("http://p.ex/9")).toBe(9n);
    expect((await failure(idem.admin.copyEntries(ruled, [{ id: 10n, value: "GO:1" }]))).code).toBe(
      "already_exists",
    );
  });

  it("reject what would else get a second ID, or share one", async () => {
    await idem.admin.createRegister({ ...ruled, contexts: ["mine"], normalize: "url" });
    await idem.prefixes("mine").store({ v: "https://v.ex/ns#" });
    await idem.prefixes("default").store({ ex: "urn:other:", own: "urn:own:" });
    const causes = [];
    const values = ["ex:1", "v:a", `http://a/${" ".repeat(2e6)}`, "own:1"];
    const ids = await idem
      .curies({ register: "ruled" })
      .registerMany(values, { onInvalid: ({ message }) => causes.push(message) });
    expect([ids, causes.join()]).toEqual([
      [0n, 0n, 0n, 1n],
      expect.stringMatching(/another URI.*a fragment.*over the limit/),
    ]);
  });

  it("are not lost to a restore of a register that has none", async () => {
    await idem.admin.createRegister(ruled);
    const file = await collect(idem.admin.backup({ registers: ["ruled"] }));
    await idem.admin.dropRegister(ruled);
    await idem.admin.createRegister({ ...ruled, normalize: "url" });
    expect((await failure(idem.admin.restore(file))).message).toContain("rules that would be lost");
  });

  it("apply to each IRI of a term, however it is written", async () => {
    await idem.admin.createRegister({ ...ruled, syntax: "term", contexts: ["mine"] });
    const terms = ["ex:1", "<http://p.ex/1>", '<<( <ex:1> <http://p.ex/2> "ex:1" )>>', '"ex:1"'];
    expect(await register.resolveMany(await register.registerMany(terms))).toEqual([
      "https://p.ex/1",
      "https://p.ex/1",
      '<<( <https://p.ex/1> <https://p.ex/2> "ex:1" )>>',
      '"ex:1"',
    ]);
  });

  it("let its contexts grow, and refuse any other change while it exists", async () => {
    await idem.admin.createRegister({ ...ruled, contexts: ["default", "mine"] });
    const [first, mine] = [idem.prefixes("default"), idem.prefixes("mine")];
    for (const change of [
      () => mine.addSynonyms("ex", { namespaceSynonyms: ["http://www.p.ex/"] }),
      () => mine.remove("ex"),
      () => mine.store({ deep: "http://p.ex/deep/" }),
      () => first.store({ ex: "urn:other:" }),
      () => idem.admin.dropContext("mine"),
    ])
      expect(await failure(change())).toMatchObject({
        code: "failed_precondition",
        message: expect.stringContaining('"ruled"'),
      });
    await first.store({ b: "https://p.ex/b_" });
    await mine.addSynonyms("ex", { prefixSynonyms: ["EX"] });
    expect(await register.registerMany(["b:1", "EX:b_1", "http://p.ex/b_1"])).toEqual([1n, 1n, 1n]);
    await idem.admin.dropRegister(ruled);
    expect(await mine.remove("ex")).toMatchObject(ex);
  });

  it("go into a backup with their contexts, and come back only where those agree", async () => {
    await idem.admin.createRegister({ ...ruled, contexts: ["mine"] });
    await register.register("ex:1");
    const file = await collect(idem.admin.backup({ registers: ["ruled"] }));
    expect(Buffer.concat(file).toString("latin1", 0, 14)).toBe("idem backup 2\n");
    const other = await connect();
    await other.prefixes("mine").store({ ex: "urn:other:" });
    const restore = () => other.admin.restore(file, { registers: ["ruled"] });
    expect((await failure(restore())).message).toContain('start with "ex:"');
    await other.admin.dropContext("mine");
    await restore();
    expect(await other.uris("ruled").lookup("http://p.ex/1")).toBe(1n);

    await idem.prefixes("mine").store({ later: "urn:later:" });
    await idem.admin.dropRegister(ruled);
    await idem.admin.restore(file, { registers: ["ruled"] });
    expect([await register.lookup("ex:1"), await idem.prefixes("mine").count()]).toEqual([1n, 2]);
  });

  it("are refused where they cannot hold", async () => {
    for (const [given, code] of [
      [{ contexts: ["missing"] }, "not_found"],
      [{ kind: "json", contexts: ["mine"] }, "invalid_argument"],
      [{ syntax: "term", normalize: "url" }, "invalid_argument"],
      [{ normalize: "nfc" }, "invalid_argument"],
    ])
      expect((await failure(idem.admin.createRegister({ ...ruled, ...given }))).code).toBe(code);
    await idem.admin.createRegister({ ...ruled, normalize: "url" });
    expect((await failure(idem.admin.alterRegister({ ...ruled, syntax: "term" }))).code).toBe(
      "failed_precondition",
    );
  });

  it("are not needed to tell stored text from the CURIE that it looks like", async () => {
    await idem.uris().registerMany(["GO:1", GO, "tag:x"]);
    const entries = await collect(idem.curies({ contexts: "obo" }).export());
    expect(entries.map(({ value }) => value)).toEqual(["<GO:1>", "GO:1", "tag:x"]);
  });
});
