import { join } from "node:path";
import { grpcTransport } from "@idem/client/grpc";
import { describe, expect, it } from "vitest";
import { transports } from "./support/clients.js";
import {
  collect,
  eventually,
  failure,
  range,
  root,
  rpcClients,
  run,
  sdk,
  serve,
  session,
  uris,
} from "./support/harness.js";
import { proxyServer } from "./support/proxy.js";

const retry = { delayMs: 5, maxDelayMs: 100, retries: 50 };

function counting(url) {
  const requests = [];
  const note = (next) => (request) => {
    // A request with no value renews the cache's lease, which a slow run may need.
    if (request.message.uris?.length > 0) requests.push(request.message.uris.length);
    return next(request);
  };
  return { requests, idem: sdk({ transport: rpcClients(url, { interceptors: [note] }).transport, retry }) };
}

it("gathers concurrent single calls into one request, and then answers from its cache", async () => {
  const { idem, requests } = counting((await serve()).url);
  const register = () => Promise.all(uris(200).map((uri) => idem.uris().register(uri)));
  expect(await register()).toEqual(range(200, (i) => BigInt(i + 1)));
  expect(await register()).toEqual(await idem.uris().lookupMany(uris(200)));
  expect(requests).toEqual([200]);
});

it("counts each value once in the figures of its cache", async () => {
  const idem = sdk({ url: (await serve()).url, cache: { maxEntries: 100 } });
  await idem.uris().register("urn:a");
  await idem.uris().register("urn:a");
  await idem.uris().registerMany(["urn:a", "urn:b"]);
  expect(idem.cacheStats()).toEqual({ hits: 2, misses: 2, evictions: 0, entries: 2, bytes: 256 });
  await idem.uris().registerMany(uris(200));
  expect(idem.cacheStats()).toMatchObject({ misses: 202, evictions: 102, entries: 100 });
});

it("does not retry what the server refused for good", async () => {
  const { idem, requests } = counting((await serve()).url);
  await failure(idem.uris().registerMany(["bad"]));
  expect(requests).toEqual([1]);
});

it("fits its requests to a server's lower limits", async () => {
  const { idem } = await serve({ maxBatchValues: 100, maxMessageBytes: "8KiB" });
  const values = uris(1000, "x".repeat(200));
  const ids = await idem.uris().registerMany(values);
  expect(await idem.uris().resolveMany(ids)).toEqual(values);
  const error = await failure(idem.uris().registerMany([...uris(500), `urn:${"x".repeat(9000)}`]));
  expect(error.rejection).toMatchObject({ index: 500, reason: "too_long" });
});

it("reads a bounded way ahead of a slow consumer, and closes the source when left", async () => {
  const { idem } = await serve();
  let read = 0;
  let closed = false;
  function* endless() {
    try {
      for (;;) yield `urn:n:${read++}`;
    } finally {
      closed = true;
    }
  }
  const ids = idem.uris().stream(endless());
  await ids.next();
  await idem.uris().registerMany(uris(50_000));
  expect(read).toBeLessThan(80_000);
  await ids.return();
  await eventually(() => closed).toBe(true);
});

it("drops its cache, as the server does, when the register is another ID space", async () => {
  const { url, schema } = await serve();
  const idem = sdk({ url });
  expect(await idem.uris().registerMany(["urn:a", "urn:b"])).toEqual([1n, 2n]);
  await (await session())(`drop schema ${schema} cascade`);
  await (await serve({ schema })).idem.uris().register("urn:b");
  expect(await idem.uris().registerMany(["urn:b", "urn:c", "urn:a"])).toEqual([1n, 2n, 3n]);
});

it("does not take the refusal of a request as too large for a word on its cache", async () => {
  const { url, idem: other } = await serve({ maxMessageBytes: "8KiB" });
  const key = { name: "things", kind: "uri" };
  const things = sdk({ url }).uris("things");
  await other.admin.createRegister(key);
  expect(await things.register("urn:a")).toBe(1n);
  await other.admin.dropRegister(key);
  await other.admin.createRegister(key);
  expect(await other.uris("things").register("urn:b")).toBe(1n);

  const rejected = [];
  const onInvalid = ({ index }) => rejected.push(index);
  expect(await things.registerMany(["urn:a", `urn:${"x".repeat(9000)}`], { onInvalid })).toEqual([2n, 0n]);
  expect(rejected).toEqual([1]);
});

it("keeps nothing of a late answer from a register that it knows to be dropped", async () => {
  const { url, idem: other } = await serve();
  const key = { name: "things", kind: "uri" };
  let meanwhile;
  const delay = (next) => async (request) => {
    const response = await next(request);
    const work = meanwhile;
    meanwhile = undefined;
    await work?.();
    return response;
  };
  const things = sdk({ transport: rpcClients(url, { interceptors: [delay] }).transport }).uris("things");
  await other.admin.createRegister(key);
  await things.register("urn:a");
  meanwhile = async () => {
    await other.admin.dropRegister(key);
    expect(await failure(things.register("urn:a"))).toMatchObject({ code: "not_found" });
    await other.admin.createRegister(key);
  };
  expect(await things.registerMany(["urn:b"])).toEqual([1n]);
  expect(await things.register("urn:b")).toBe(1n);
});

describe.each([
  ["Connect", (url) => ({ url }), "url"],
  [
    "grpc-js",
    (url) => ({ transport: grpcTransport({ urls: [url] }) }),
    "transport: grpcTransport({ urls: [url] })",
  ],
])("over %s", (_, via, source) => {
  it("streams and exports through broken connections, losing and repeating nothing", async () => {
    const server = await serve();
    const proxy = await proxyServer(server.url);
    const idem = sdk({ ...via(proxy.url), retry, cache: false });
    let cuts = 0;
    let bytes = 0;
    const cutEvery = (limit) => (chunk) => {
      bytes += chunk.length;
      if (bytes < limit) return false;
      bytes = 0;
      return ++cuts;
    };
    const values = uris(100_000);

    proxy.cutsAt = cutEvery(100_000);
    const ids = await collect(idem.uris().stream(values));
    expect(cuts).toBeGreaterThan(1);
    expect(ids).toEqual(await server.idem.uris().lookupMany(values));

    cuts = 0;
    proxy.cutsAt = cutEvery(800_000);
    const exported = await collect(idem.uris().export());
    expect(cuts).toBeGreaterThan(1);
    expect(exported.map(({ id }) => id)).toEqual(ids.toSorted((a, b) => Number(a - b)));
  });

  it("gives up as unavailable, or at its deadline", async () => {
    const proxy = await proxyServer((await serve()).url);
    proxy.down = true;
    const impatient = sdk({ ...via(proxy.url), retry: { retries: 1, delayMs: 1 } });
    expect(await failure(impatient.uris().register("urn:a"))).toMatchObject({ code: "unavailable" });
    const patient = sdk({ ...via(proxy.url), retry: { retries: 1000 } });
    expect(await failure(patient.uris().register("urn:a", { timeoutMs: 50 }))).toMatchObject({
      code: "deadline_exceeded",
    });
  });

  it("lets an idle process exit", async () => {
    const script = `
      import { createClient } from "@idem/client";
      import { grpcTransport } from "@idem/client/grpc";
      const url = process.argv[1];
      const uris = createClient({ ${source}, cache: { ttlMs: 1e6 } }).uris();
      console.log(await uris.register("urn:a", { timeoutMs: 1e6 }));
      for await (const { id } of uris.export()) break;`;
    const command = [process.execPath, "--input-type=module", "-e", script];
    expect(await run([(await serve()).url], { command, cwd: join(root, "test") })).toEqual({
      code: 0,
      stdout: "1n\n",
      stderr: "",
    });
  });
});

it("lets a process exit whose only call was aborted while it connected", async () => {
  const script = `
    import { subscribe } from "node:diagnostics_channel";
    import { createClient } from "@idem/client";
    const controller = new AbortController();
    subscribe("net.client.socket", () => controller.abort());
    const { admin } = createClient({ url: process.argv[1] });
    console.log(await admin.listRegisters({ signal: controller.signal }).catch(({ code }) => code));
    setTimeout(() => process.exit(1), 10_000).unref();`;
  const command = [process.execPath, "--input-type=module", "-e", script];
  expect(await run([(await serve()).url], { command, cwd: join(root, "test") })).toEqual({
    code: 0,
    stdout: "canceled\n",
    stderr: "",
  });
});

it("streams and exports over fetch through broken connections", async () => {
  const server = await serve();
  const proxy = await proxyServer(server.url);
  const idem = transports.fetch(proxy.url, { retry, cache: false });
  let chunks = 0;
  proxy.cutsAt = () => ++chunks % 7 === 0 && chunks < 50;
  const values = uris(40_000);
  const ids = await collect(idem.uris().stream(values));
  expect(ids).toEqual(await server.idem.uris().lookupMany(values));
  chunks = 0;
  expect(await collect(idem.uris().export())).toHaveLength(values.length);
  expect(chunks).toBeGreaterThan(7);
});

it("spreads calls over several servers, and fails over", async () => {
  const first = await serve();
  const proxies = [
    await proxyServer(first.url),
    await proxyServer((await serve({ schema: first.schema })).url),
  ];
  const answered = [0, 0];
  for (const [i, proxy] of proxies.entries()) {
    proxy.cutsAt = (chunk) => {
      if (chunk.includes(identity)) answered[i]++;
      return false;
    };
  }
  const { identity } = (await first.idem.admin.listRegisters())[0];
  const idem = sdk({ transport: grpcTransport({ urls: proxies.map(({ url }) => url) }), retry });
  for (const uri of uris(20)) await idem.uris().register(uri);
  expect(Math.min(...answered)).toBeGreaterThan(4);

  await first.close();
  for (const [i, uri] of uris(5, "later").entries())
    expect(await idem.uris().register(uri)).toBe(BigInt(21 + i));
});

it("loses no single call of a burst when its stream is cut, and ends the burst when closed", async () => {
  const { url, idem } = await serve();
  const link = await proxyServer(url);
  const client = sdk({ url: link.url, retry: { delayMs: 1 } });
  const ids = new Map();
  const work = async (lane) => {
    for (let i = 0; ; i++) {
      if (lane === 0 && i % 10 === 5) link.cut();
      if (lane === 0 && i === 42) client.close();
      ids.set(`urn:${lane}:${i}`, await client.uris().register(`urn:${lane}:${i}`));
    }
  };
  const errors = await Promise.all(range(8, (lane) => failure(work(lane))));
  expect(new Set(errors.map(({ code }) => code))).toEqual(new Set(["canceled"]));
  expect(await idem.uris().lookupMany(ids.keys())).toEqual([...ids.values()]);
});
