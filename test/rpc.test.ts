import { once, setMaxListeners } from "node:events";
import { join } from "node:path";
import { Code, createClient } from "@connectrpc/connect";
import { createConnectTransport, createGrpcWebTransport } from "@connectrpc/connect-node";
import * as grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { LimitExceededSchema, Reason, RejectionSchema, UriService } from "@idem/client/proto";
import { expect, it, onTestFinished } from "vitest";
import {
  blockWriters,
  collect,
  eventually,
  failure,
  range,
  root,
  rpcClients,
  serve,
  session,
  uris,
} from "./support/harness.js";

const post = async (url, body) => {
  const response = await fetch(`${url}/idem.v1.UriService/RegisterUris`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body,
  });
  return { status: response.status, ...(await response.json()) };
};

it.each([
  ["Connect", "1.1", createConnectTransport],
  ["Connect", "2", createConnectTransport],
  ["gRPC-Web", "1.1", createGrpcWebTransport],
  ["gRPC-Web", "2", createGrpcWebTransport],
])("speaks %s over HTTP/%s on the one port", async (_, httpVersion, createTransport) => {
  const client = createClient(UriService, createTransport({ baseUrl: (await serve()).url, httpVersion }));
  expect((await client.registerUris({ uris: ["urn:a", "urn:b"] })).ids).toEqual([1n, 2n]);
  expect((await collect(client.exportUris({})))[0].uris).toEqual(["urn:a", "urn:b"]);
});

it("serves a stock grpc-js client, unary and streaming", async () => {
  const { url } = await serve();
  const { idem } = grpc.loadPackageDefinition(
    loadSync("idem/v1/uri.proto", { includeDirs: [join(root, "proto")], longs: String }),
  );
  const client = new idem.v1.UriService(new URL(url).host, grpc.credentials.createInsecure());
  onTestFinished(() => client.close());
  const unary = await new Promise((resolve) =>
    client.registerUris({ uris: ["urn:a"] }, (_, response) => resolve(response)),
  );
  expect(unary.ids).toEqual(["1"]);
  const register = "é#$&+,/:;=?@ %3A";
  const refusal = await new Promise((resolve) => client.registerUris({ uris: ["urn:a"], register }, resolve));
  expect(refusal.details).toContain(register);

  const stream = client.streamRegisterUris();
  stream.write({ uris: ["urn:b", "urn:a"] });
  expect((await once(stream, "data"))[0].ids).toEqual(["2", "1"]);
  stream.write({ uris: ["bad"] });
  expect((await once(stream, "error"))[0]).toMatchObject({ code: grpc.status.INVALID_ARGUMENT });
});

it("refuses JSON requests that it could only misread", async () => {
  const { url } = await serve();
  expect(await post(url, '{"uris":["urn:a"]}')).toMatchObject({ status: 200, ids: ["1"] });
  expect(await post(url, '{"uris":["urn:a"],"registry":"other"}')).toMatchObject({
    status: 400,
    message: expect.stringContaining("registry"),
  });
  expect(await post(url, Buffer.from('{"uris":["urn:\xe9"]}', "latin1"))).toMatchObject({ status: 400 });
  expect(await post(url, '{"uris":["urn:\\ud800"]}')).toMatchObject({ status: 400 });
});

it("gives a bad value as a typed detail, or with skip_invalid as a rejection", async () => {
  const { json } = await serve();
  const documents = ["1", '"\\u0000"', "2"];
  const error = await failure(json.registerJson({ documents }));
  expect(error.code).toBe(Code.InvalidArgument);
  expect(error.findDetails(RejectionSchema)).toMatchObject([{ index: 1, reason: Reason.NUL }]);
  expect(await json.registerJson({ documents, skipInvalid: true })).toMatchObject({
    ids: [1n, 0n, 2n],
    rejections: [{ index: 1, reason: Reason.NUL }],
  });
});

it("names the limit and its flag, for requests and for answers", async () => {
  const { uri, url } = await serve({ maxBatchValues: 50, maxMessageBytes: 4096 });
  const error = await failure(uri.registerUris({ uris: uris(51) }));
  expect(error.findDetails(LimitExceededSchema)).toMatchObject([{ flag: "--max-batch-values", limit: 50n }]);
  const long = `urn:${"x".repeat(3000)}`;
  await uri.registerUris({ uris: [long] });
  for (const call of [
    () => uri.registerUris({ uris: [long, long] }),
    () => uri.resolveUris({ ids: [1n, 1n] }),
  ]) {
    expect(await failure(call())).toMatchObject({
      code: Code.ResourceExhausted,
      message: expect.stringContaining("4096 (--max-message-bytes)"),
    });
  }
  expect((await post(url, JSON.stringify({ uris: [long, long] }))).message).toContain(
    "4096 (--max-message-bytes)",
  );
});

it("answers a stream in order, up to the request that fails", async () => {
  const { uri, json } = await serve();
  const sizes = [5000, 1, 0, 2000, 3];
  async function* requests() {
    for (const [i, size] of sizes.entries()) yield { uris: uris(size, i) };
    yield { uris: ["bad"] };
  }
  const answered = [];
  const read = async () => {
    for await (const { ids } of uri.streamRegisterUris(requests())) answered.push(ids.length);
  };
  expect((await failure(read())).code).toBe(Code.InvalidArgument);
  expect(answered).toEqual(sizes);

  async function* documents() {
    yield* [{ documents: ["1"] }, { documents: ["2", "1.0"] }];
  }
  expect((await collect(json.streamRegisterJson(documents()))).map(({ ids }) => ids)).toEqual([
    [1n],
    [2n, 1n],
  ]);
});

it("stops reading a stream while the database or the caller is behind", async () => {
  const { uri, url, schema } = await serve();
  const other = rpcClients(url).uri;
  const block = await blockWriters(schema);
  const request = (value) => ({ uris: range(20_000, () => value) });
  let sent = 0;
  async function* endless() {
    for (; ; sent++) yield request(`urn:example:${sent}`);
  }
  let probes = 0;
  /** Ends when the stream has not moved while the server answered five requests as large, one after another. */
  async function expectStopBelow(limit, probe) {
    for (let still = 0; still < 5; ) {
      const before = sent;
      await probe(request(`urn:probe:${probes++}`));
      still = sent === before ? still + 1 : 0;
      expect(sent).toBeLessThan(limit);
    }
  }
  const controller = new AbortController();
  const first = uri.streamRegisterUris(endless(), controller)[Symbol.asyncIterator]().next();
  await eventually(block.waiting).toBeGreaterThan(0);
  await expectStopBelow(30, other.lookupUris);
  await block.release();
  await first;
  await expectStopBelow(100, other.registerUris);
  controller.abort();
});

it("lets concurrent small calls share commits, whatever becomes of some of them", async () => {
  const { uri, schema } = await serve();
  const block = await blockWriters(schema);
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const calls = uris(90).map((value, i) =>
    uri.registerUris({ uris: [i % 3 === 1 ? "bad" : value] }, i % 3 === 2 ? controller : {}),
  );
  const settled = Promise.allSettled(calls);
  await Promise.allSettled(calls.filter((_, i) => i % 3 === 1));
  controller.abort();
  await block.release();
  expect((await settled).map(({ reason }) => reason?.code)).toEqual(
    range(90, (i) => [undefined, Code.InvalidArgument, Code.Canceled][i % 3]),
  );
  const commits = await (await session())(`select distinct xmin::text from ${schema}.uri_default`);
  expect(commits.length).toBeLessThan(8);
});

it("cancels the query of a caller that has gone", async () => {
  const { uri, schema } = await serve();
  const block = await blockWriters(schema);
  const controller = new AbortController();
  const call = failure(uri.registerUris({ uris: uris(1000) }, controller));
  await eventually(block.waiting).toBe(1);
  controller.abort();
  await call;
  await eventually(block.waiting).toBe(0);
  await block.release();
  expect((await uri.lookupUris({ uris: uris(1) })).ids).toEqual([0n]);
});

it("ends an export with what was there when it began", async () => {
  const { idem, uri } = await serve();
  await idem.uris().registerMany(uris(30_000, "x".repeat(300)));
  let count = 0;
  for await (const { ids } of uri.exportUris({})) {
    await idem.uris().register(`urn:late:${count}`);
    count += ids.length;
  }
  expect(count).toBe(30_000);
});

it("holds no connection for an export whose caller has stopped reading", async () => {
  const { idem, uri } = await serve({ poolSize: 2 });
  await idem.uris().registerMany(uris(30_000, "x".repeat(300)));
  const stalled = await Promise.all(
    range(3, async () => {
      const pages = uri.exportUris({})[Symbol.asyncIterator]();
      return { pages, first: (await pages.next()).value };
    }),
  );
  await eventually(async () => (await idem.admin.stats()).pool.active).toBe(0);
  for (const { pages, first } of stalled) {
    const rest = await collect({ [Symbol.asyncIterator]: () => pages });
    expect([first, ...rest].flatMap(({ ids }) => ids)).toHaveLength(30_000);
  }
});

it.each([false, true])("pages a containment query, with GIN index %s", async (ginIndex) => {
  const { idem, json, schema } = await serve();
  await idem.admin.createRegister({ name: "docs", kind: "json", ginIndex });
  await idem.json("docs").registerMany(range(2000, (n) => ({ n, group: n % 100 })));
  const found = [];
  let afterId = 0n;
  do {
    const page = await json.queryJson({ register: "docs", contains: '{"group":7.0}', pageSize: 10, afterId });
    found.push(page.documents.map((text) => JSON.parse(text).n));
    afterId = page.nextAfterId;
  } while (afterId !== 0n);
  expect(found.map((page) => page.length)).toEqual([10, 10]);
  expect(found.flat().sort((a, b) => a - b)).toEqual(range(20, (i) => i * 100 + 7));
  const indexes = await (await session())(
    `select from (select indexdef from pg_indexes where schemaname = '${schema}' offset 0) as own where indexdef like '%gin%jsonb%'`,
  );
  expect(indexes).toHaveLength(Number(ginIndex));
});

it("keeps SQL out of the error when the database fails unexpectedly", async () => {
  const { uri, schema } = await serve();
  await (await session())(`alter table ${schema}.uri_default add constraint secret check (false)`);
  expect(await failure(uri.registerUris({ uris: ["urn:a"] }))).toMatchObject({
    code: Code.Internal,
    rawMessage: "internal error; the server's log has the cause",
  });
});

it("ends an export at its limit, with no query cancelled", async () => {
  const { idem, uri, json } = await serve();
  await idem.uris().registerMany(range(10_005, (i) => `urn:n:${i}`));
  await idem.json().registerMany([1, 2, 3]);
  const idsOf = async (pages) => (await collect(pages)).flatMap(({ ids }) => ids);
  expect(await idsOf(uri.exportUris({ afterId: 1n, limit: 10_002n }))).toEqual(
    range(10_002, (i) => BigInt(i + 2)),
  );
  expect(await idsOf(json.exportJson({ limit: 2n }))).toEqual([1n, 2n]);
  expect((await idem.admin.stats()).pool).toMatchObject({ errors: 0, closed: 0 });
});
