import { createClient, IdemError } from "@idem/client";
import { grpcTransport } from "@idem/client/grpc";
import { Converter } from "@idem/client/prefixes";
import { createMemoryClient } from "@idem/client/testing";
import { expect, it } from "vitest";
import { collect, failure, sdk, serve } from "./support/harness.js";

const EX = "https://example.org/";
const main = { name: "default", kind: "uri" };

it("takes a URL as text or as an object, and numbers from the environment", async () => {
  const { url } = await serve();
  const transport = grpcTransport({ urls: new URL(url) });
  for (const options of [url, new URL(url), { url: new URL(url), retry: false, cache: true }, { transport }])
    expect(await sdk(options).uris(null).register(new URL(EX), { timeoutMs: "60000", signal: null })).toBe(
      1n,
    );
});

it("takes IDs as decimal strings", async () => {
  const { idem } = await serve();
  const id = "9007199254740993";
  await idem.admin.copyEntries(main, [{ id, value: "urn:a" }]);
  expect(await idem.uris().resolve(id)).toBe("urn:a");
  expect(await idem.uris().resolveMany([id, "1"])).toEqual(["urn:a", undefined]);
  expect(await collect(idem.uris().export({ afterId: id }))).toEqual([]);
  await idem.admin.recover({ registers: "default", kind: "uri", aboveId: "9100000000000000" });
  expect(await idem.uris().register("urn:b")).toBeGreaterThan(9100000000000000n);
});

it("takes prefixes and contexts in any natural form", async () => {
  const idem = createMemoryClient();
  await idem.prefixes("a").store([["a", "urn:a:"]]);
  await idem.prefixes("b").store(new Map([["b", "urn:b:"]]));
  await idem.prefixes("b").store(new Converter({ c: "urn:c:" }));
  await idem.prefixes("b").store({ prefix: "ex", namespace: EX });
  await idem.prefixes("b").addSynonyms("ex", { prefixSynonyms: "EX" });
  const { convert } = idem.prefixes(["a", "b"]);
  expect(await convert("expand", ["a:1", "b:1", "c:1", "EX:1"])).toEqual([
    "urn:a:1",
    "urn:b:1",
    "urn:c:1",
    `${EX}1`,
  ]);
  expect(await convert("compress", [new URL(`${EX}1`)])).toEqual(["ex:1"]);
  expect(await idem.curies({ contexts: "b" }).register("ex:1")).toBe(await idem.uris().register(`${EX}1`));
});

it("lets a method be passed on", async () => {
  const { register, resolve } = createMemoryClient().uris();
  const ids = await Promise.all(["urn:a", "urn:b"].map(register));
  expect(await Promise.all(ids.map(resolve))).toEqual(["urn:a", "urn:b"]);
});

it("restores from a Blob or an ArrayBuffer", async () => {
  const source = createMemoryClient();
  await source.uris().register("urn:a");
  const blob = new Blob(await collect(source.admin.backup()));
  for (const file of [blob, await blob.arrayBuffer()])
    expect(await createMemoryClient().admin.restore(file)).toMatchObject({ values: 1 });
});

it.each([
  [() => createClient({ baseUrl: EX }), "there is no option baseUrl; did you mean url?"],
  [() => createClient({ cache: { maxEntries: -1 } }), "expected maxEntries to be a number from 0, not -1"],
  [() => createClient({ transport: {} }), "expected a Connect transport, not an object"],
  [() => grpcTransport(), "urls: name at least one server"],
  [(idem) => idem.uris({ register: "a" }), "expected a register's name as a string, not an object"],
  [(idem) => idem.curies({ context: "obo" }), "did you mean contexts?"],
  [(idem) => idem.curies("obo"), "expected options as { register, contexts, keepSynonyms }, not a string"],
  [(idem) => idem.uris().resolveMany("12"), "expected a list of IDs, not one string"],
  [(idem) => idem.uris().resolve("0x1"), "or decimal digits"],
  [(idem) => idem.uris().resolve(""), "or decimal digits"],
  [(idem) => idem.uris().resolve(2 ** 53), "a safe integer"],
  [(idem) => idem.uris().registerMany(Promise.resolve([])), "expected a list of values, not a Promise"],
  [(idem) => idem.json().registerMany(Buffer.from("[1]")), "not a Uint8Array"],
  [(idem) => idem.uris().lookup("urn:a", AbortSignal.abort()), "not an AbortSignal"],
  [(idem) => idem.uris().export(5).next(), "expected options as"],
  [(idem) => idem.prefixes().remove(), "expected a prefix as a string, not undefined"],
  [(idem) => idem.prefixes().store({ a: "urn:\ud800" }), "lone surrogate"],
  [(idem) => idem.prefixes().convert("shorten", []), "expected a conversion (compress, expand,"],
  [(idem) => idem.prefixes().discover([], { cutoff: 1.5 }), "cutoff"],
  [(idem) => idem.admin.dropRegister({ kind: "uri" }), "expected the register's name as a string"],
  [(idem) => idem.admin.dropContext(), "expected a context's name as a string"],
  [(idem) => idem.admin.recover({ register: "a" }), "did you mean registers?"],
  [(idem) => idem.admin.restore("backup.idem"), "chunks of bytes"],
])("refuses %s", async (call, words) => {
  const error = await failure((async () => call(createMemoryClient()))());
  expect(error).toMatchObject({ name: "IdemError", code: "invalid_argument" });
  expect(error.message).toContain(words);
});

it("throws nothing but IdemError, whatever a method is given", async () => {
  const odd = [undefined, null, 1, Number.NaN, "a", true, Symbol(), () => {}, {}, [], [null], [[1]], [{}]];
  odd.push(
    new Map([[1, 2]]),
    Promise.resolve(),
    Object.create(null),
    { signal: 1 },
    { signal: {} },
    { table: 1 },
  );
  const firsts = ["expand", ["urn:a"], 1, main];
  const idem = createMemoryClient();
  const hidden = ["close", "encode", "entries"];
  const others = new Set();
  for (const target of [
    { createClient, grpcTransport },
    idem,
    idem.uris(),
    idem.json(),
    idem.prefixes(),
    idem.admin,
  ]) {
    for (const [name, method] of Object.entries(target)) {
      if (typeof method !== "function" || hidden.includes(name)) continue;
      const lists = [
        ...odd.map((value) => [value]),
        ...firsts.flatMap((first) => odd.map((value) => [first, value])),
        ...firsts.flatMap((first) => odd.map((value) => [first, [], value])),
      ];
      for (const list of lists) {
        try {
          const result = await method(...list);
          await result?.next?.();
          result?.close?.();
        } catch (error) {
          if (!(error instanceof IdemError)) others.add(`${name}: ${error}`);
        }
      }
    }
  }
  idem.close();
  expect([...others]).toEqual([]);
});

it.each([{ maxBytes: Infinity }, { maxEntries: Infinity }])(
  "caches with only one bound: %o",
  async (cache) => {
    const { url, close } = await serve();
    const register = sdk({ url, cache, retry: false }).uris();
    const ids = await register.registerMany(["urn:a", "urn:b"]);
    await close();
    expect(await register.registerMany(["urn:a", "urn:b"])).toEqual(ids);
  },
);

it("refuses a cache with no bound at all", () => {
  const cache = { maxBytes: Infinity, maxEntries: Infinity };
  expect(() => createClient({ cache })).toThrow("expected a bound for maxEntries or maxBytes");
});
