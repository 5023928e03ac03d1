import { beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { clients } from "./support/clients.js";
import { collect, eventually, failure, range } from "./support/harness.js";

const GO = "http://purl.obolibrary.org/obo/GO_";
const ex = {
  prefix: "ex",
  namespace: "https://example.org/",
  prefixSynonyms: ["EX"],
  namespaceSynonyms: ["http://example.org/"],
  pattern: "\\d+",
};

describe.each(Object.entries(clients))("prefixes in %s", (_, connect) => {
  let idem;
  let prefixes;
  beforeEach(async () => {
    idem = await connect();
    onTestFinished(() => idem.close());
    prefixes = idem.prefixes();
    await prefixes.store([ex]);
  });

  it("expands pairs, and gives back what does not match when asked to", async () => {
    const inputs = [["EX", "1"], { prefix: "ex", localId: 2 }, "nope:1", ["nope", "2"]];
    const uris = ["https://example.org/1", "https://example.org/2"];
    expect(await prefixes.convert("expand", inputs)).toEqual([...uris, undefined, undefined]);
    expect(await prefixes.convert("expand", inputs, { passthrough: true })).toEqual([
      ...uris,
      "nope:1",
      "nope:2",
    ]);
    expect(await collect(prefixes.stream("compress", [uris[0], "urn:a"], { passthrough: true }))).toEqual([
      "ex:1",
      "urn:a",
    ]);
    expect(await prefixes.expandAll([["ex", "1"]])).toEqual([[uris[0], "http://example.org/1"]]);
  });

  it("keeps the first prefix of a namespace, and tells each outcome", async () => {
    const outcomes = await prefixes.store([
      { prefix: "a", namespace: "urn:a:" },
      { prefix: "b", namespace: "urn:a:" },
      { prefix: "EX", namespace: "urn:c:" },
      { prefix: "d", namespace: "urn:d:", namespaceSynonyms: ["http://example.org/"] },
      { prefix: "__proto__", namespace: "urn:'; drop table--" },
    ]);
    expect(outcomes.map(Object.values)).toEqual([
      ["stored", "a", "urn:a:"],
      ["namespace_taken", "a", "urn:a:"],
      ["prefix_taken", "ex", ex.namespace],
      ["namespace_taken", "ex", ex.namespace],
      ["stored", "__proto__", "urn:'; drop table--"],
    ]);
    expect(await prefixes.count()).toBe(3);
    expect(await prefixes.get("EX")).toEqual(ex);
    expect(await prefixes.getByNamespace("http://example.org/")).toEqual(ex);
    expect(await prefixes.get("d")).toBeUndefined();
  });

  it.each([
    [{ prefix: "" }, "the prefix is empty"],
    [{ prefix: "a:b" }, "holds a colon"],
    [{ prefix: "p".repeat(257) }, "--max-prefix-bytes"],
    [{ namespace: "n".repeat(2049) }, "--max-namespace-bytes"],
    [{ namespaceSynonyms: ["urn:\0"] }, "control character"],
    [{ pattern: "(a)\\1" }, "cannot be used"],
  ])("stores nothing of a batch with a bad record %#", async (bad, cause) => {
    const error = await failure(
      prefixes.store([
        { prefix: "a", namespace: "urn:a:" },
        { prefix: "b", namespace: "urn:b:", ...bad },
      ]),
    );
    expect(error).toMatchObject({
      code: "invalid_argument",
      rejection: { index: 1 },
      message: expect.stringContaining(cause),
    });
    expect(await prefixes.count()).toBe(1);
  });

  it("adds synonyms that are free, and removes a record whole", async () => {
    await prefixes.store({ a: "urn:a:" });
    expect(await failure(prefixes.addSynonyms("a", { prefixSynonyms: ["A", "EX"] }))).toMatchObject({
      code: "already_exists",
    });
    expect(await failure(prefixes.addSynonyms("b", {}))).toMatchObject({ code: "not_found" });
    expect(await prefixes.remove("EX")).toEqual(ex);
    expect(await prefixes.remove("ex")).toBeUndefined();
    expect((await prefixes.addSynonyms("a", { prefixSynonyms: ["EX"] })).prefixSynonyms).toEqual(["EX"]);
    expect(await prefixes.convert("expand", ["EX:1", "A:1", "ex:1"])).toEqual([
      "urn:a:1",
      undefined,
      undefined,
    ]);
  });

  it("removes synonyms alone, any number of times, and never a standard spelling", async () => {
    const watched = await prefixes.watch();
    const bare = { ...ex, prefixSynonyms: [], namespaceSynonyms: [] };
    for (const standard of [{ prefixSynonyms: ["EX", "ex"] }, { namespaceSynonyms: [ex.namespace] }])
      expect(await failure(prefixes.removeSynonyms("ex", standard))).toMatchObject({
        code: "invalid_argument",
      });
    expect(await failure(prefixes.removeSynonyms("b", {}))).toMatchObject({ code: "not_found" });
    expect(await prefixes.removeSynonyms("ex", {})).toEqual(ex);
    expect(await prefixes.removeSynonyms("EX", { prefixSynonyms: ["EX"] })).toEqual({
      ...ex,
      prefixSynonyms: [],
    });
    const both = { prefixSynonyms: ex.prefixSynonyms, namespaceSynonyms: ex.namespaceSynonyms };
    expect(await prefixes.removeSynonyms("ex", both)).toEqual(bare);
    await eventually(() => [...watched]).toEqual([bare]);
    expect(await prefixes.store({ EX: "http://example.org/" })).toMatchObject([{ status: "stored" }]);
  });

  it("keeps the synonyms that a register's rules rest on", async () => {
    await idem.admin.createRegister({ name: "ruled", kind: "uri", contexts: ["default"] });
    for (const synonyms of [{ prefixSynonyms: ["EX"] }, { namespaceSynonyms: ex.namespaceSynonyms }])
      expect(await failure(prefixes.removeSynonyms("ex", synonyms))).toMatchObject({
        code: "failed_precondition",
      });
    expect(await prefixes.get("ex")).toEqual(ex);
  });

  const warningsOf = async (write) => {
    const warnings = [];
    await write({ onWarning: (warning) => warnings.push(warning) });
    return warnings;
  };

  it("stores a namespace that starts no IRI, and warns of it", async () => {
    const bad = [
      "<https://a.org/>",
      '"https://a.org/"',
      "123:",
      "a.org/",
      " urn:a:",
      "urn:a b",
      "urn:{id}",
      "urn:%g",
      "http://a:b/",
      "urn:a#b#",
    ];
    for (const [i, namespace] of [
      ...bad,
      "urn:",
      "https://",
      "http://[::1]",
      "urn:é%2",
      "http://a.org/?b=",
    ].entries()) {
      const warned = bad.includes(namespace)
        ? [expect.stringContaining(`${JSON.stringify(namespace)} cannot start`)]
        : [];
      expect(await warningsOf((options) => prefixes.store({ [`p${i}`]: namespace }, options))).toEqual(
        warned,
      );
      expect(await prefixes.get(`p${i}`)).toMatchObject({ namespace });
    }
    expect(await warningsOf((options) => prefixes.getOrGenerate("456:", options))).toEqual([
      expect.stringContaining("scheme"),
    ]);
    expect(await warningsOf((options) => prefixes.store({ ex: "<not stored>" }, options))).toEqual([]);
    const many = await warningsOf((options) =>
      prefixes.store(
        range(500, (i) => [`q${i}`, `<${i}>`]),
        options,
      ),
    );
    expect(many.slice(10)).toEqual([expect.stringContaining("490 more")]);
  });

  it("warns of a prefix that is a scheme, and of a namespace's synonym", async () => {
    const [scheme, second] = [/is also a scheme/, /"urn:b:" before now get second IDs.*rules/].map((text) =>
      expect.stringMatching(text),
    );
    const records = [
      { prefix: "http", namespace: "urn:a:", namespaceSynonyms: ["urn:b:"] },
      ["urn", "urn:"],
      ["doi", "urn:doi:"],
    ];
    expect(await warningsOf((options) => prefixes.store(records, options))).toEqual([scheme, second]);
    await prefixes.remove("http");
    const add = (synonyms) => warningsOf((options) => prefixes.addSynonyms("ex", synonyms, options));
    expect(await add({ prefixSynonyms: ["HTTPS"], namespaceSynonyms: ["urn:b:"] })).toEqual([scheme, second]);
    expect(await add({ prefixSynonyms: ["e"], namespaceSynonyms: [ex.namespace] })).toEqual([]);
  });

  it("generates a prefix once", async () => {
    const foaf = "http://xmlns.com/foaf/0.1/";
    expect(await prefixes.getOrGenerate(foaf)).toEqual({ prefix: "foaf", generated: true });
    expect(await prefixes.getOrGenerate(foaf)).toEqual({ prefix: "foaf", generated: false });
  });

  it("reads contexts in priority order, and writes to none that is built in", async () => {
    await idem.prefixes("mine").store({ GO: "urn:go:" });
    expect(await idem.prefixes("mine", "obo").convert("expand", ["GO:1"])).toEqual(["urn:go:1"]);
    expect(await idem.prefixes("obo", "mine").convert("expand", ["GO:1"])).toEqual([`${GO}1`]);
    expect(await failure(idem.prefixes("obo").store({ a: "urn:a:" }))).toMatchObject({
      code: "failed_precondition",
    });
    expect(await failure(idem.prefixes("none").count())).toMatchObject({ code: "not_found" });
    expect((await idem.admin.listContexts()).slice(0, 3)).toEqual([
      { name: "default", builtIn: false, prefixes: 1 },
      { name: "mine", builtIn: false, prefixes: 1 },
      { name: "obo", builtIn: true, prefixes: await idem.prefixes("obo").count() },
    ]);
  });

  it("converts, parses and validates in order", async () => {
    const inputs = ["http://example.org/1", "EX:a", "no:1", ""];
    const none = undefined;
    expect(await prefixes.convert("compressOrStandardize", inputs)).toEqual(["ex:1", "ex:a", none, none]);
    expect(await prefixes.parse(inputs)).toEqual([
      { prefix: "ex", localId: "1" },
      { prefix: "ex", localId: "a" },
      none,
      none,
    ]);
    expect(await prefixes.expandAll(inputs)).toEqual([
      [],
      ["https://example.org/a", "http://example.org/a"],
      [],
      [],
    ]);
    expect(await prefixes.validate(["Ex:1", ...inputs.slice(1)])).toEqual([
      "valid",
      "pattern_mismatch",
      "unknown_prefix",
      "unparsable",
    ]);
    const many = range(30_000, (i) => `ex:${i}`);
    expect(await collect(prefixes.stream("standardizeCurie", many))).toEqual(many);
  });

  it("discovers over a stream and over a register", async () => {
    const uris = [
      "https://example.org/1",
      "https://a.example/x/1",
      "https://a.example/x/2",
      "https://b.example/#1",
    ];
    await idem.uris().registerMany(uris);
    for (const source of [uris, { register: "default" }])
      expect(await prefixes.discover(source, { cutoff: 2, stem: "p" })).toMatchObject([
        { prefix: "p1", namespace: "https://a.example/x/" },
      ]);
  });

  it("gives a CURIE and each spelling of its URI one ID, only when asked", async () => {
    const curies = idem.curies({ contexts: ["default", "obo"] });
    const values = ["GO:1", `${GO}1`, "EX:1", "http://example.org/1", "https://example.org/1", "urn:x:1"];
    expect(await curies.registerMany(values)).toEqual([1n, 1n, 2n, 2n, 2n, 3n]);
    expect(await idem.uris().registerMany(["GO:1", "http://example.org/1"])).toEqual([4n, 5n]);
    expect(await idem.curies({ keepSynonyms: true }).lookupMany(["http://example.org/1"])).toEqual([5n]);
    // "ex:1" would be the ID 2, so 5 stays a URI.
    expect(await curies.resolveMany([1, 2, 3, 5])).toEqual([
      "GO:1",
      "ex:1",
      "urn:x:1",
      "http://example.org/1",
    ]);
    expect((await collect(curies.export()))[0]).toEqual({ id: 1n, value: "GO:1" });
    expect((await failure(curies.register("nope:1"))).rejection.reason).toBe("unknown_prefix");
  });

  it("does not take a URL for a CURIE where its scheme is a prefix", async () => {
    await prefixes.store({ http: "urn:http:", urn: "urn:urn:" });
    const values = ["http://other.example/", "urn:a"];
    expect(await idem.uris().resolveMany(await idem.curies().registerMany(values))).toEqual(values);
  });

  it("gives a CURIE the ID of its new URI after its prefix has moved", async () => {
    expect(await idem.curies().register("ex:1")).toBe(1n);
    await prefixes.remove("ex");
    await prefixes.store({ ex: "urn:ex:" });
    expect(await idem.curies().register("ex:1")).toBe(await idem.uris().register("urn:ex:1"));
    expect(await idem.uris().lookup("https://example.org/1")).toBe(1n);
  });

  it("keeps a watched converter current, and a loaded one as it was", async () => {
    const both = idem.prefixes("default", "obo");
    const [loaded, watched] = [await both.load(), await both.watch()];
    expect(watched.compress(`${GO}1`)).toBe("GO:1");
    await prefixes.remove("ex");
    await prefixes.store({ go: GO });
    await eventually(() => watched.compress(`${GO}1`)).toBe("go:1");
    expect([watched.expand("ex:1"), loaded.expand("ex:1")]).toEqual([undefined, "https://example.org/1"]);
  });
});
