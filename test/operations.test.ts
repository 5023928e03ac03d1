import { once } from "node:events";
import { createServer } from "node:http";
import { Code, createClient } from "@connectrpc/connect";
import { context, propagation, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { W3CTraceContextPropagator } from "@opentelemetry/core";
import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import { expect, it, onTestFinished } from "vitest";
import { Health } from "../packages/server/dist/gen/grpc/health/v1/health_pb.js";
import {
  blockWriters,
  collect,
  databaseUrl,
  eventually,
  failure,
  newSchema,
  rpcClients,
  run,
  sdk,
  serve,
  spawnServer,
  uris,
} from "./support/harness.js";
import { proxyDatabase } from "./support/proxy.js";

const [SERVING, NOT_SERVING] = [1, 2];
const status = async (url) => (await fetch(url)).status;

function watchHealth(transport) {
  const updates = createClient(Health, transport).watch({})[Symbol.asyncIterator]();
  return async () => (await updates.next()).value.status;
}

it("follows the database's state in its health, and answers from its cache meanwhile", async () => {
  const database = await proxyDatabase();
  const { url, transport, uri, idem } = await serve({ databaseUrl: database.url });
  const [health, next] = [createClient(Health, transport), watchHealth(transport)];
  await uri.registerUris({ uris: ["urn:a"] });
  expect([await next(), (await health.check({ service: "idem.v1.UriService" })).status]).toEqual([
    SERVING,
    SERVING,
  ]);
  expect((await failure(health.check({ service: "other" }))).code).toBe(Code.NotFound);

  database.down = true;
  database.cut();
  expect([await next(), await status(`${url}/readyz`), await status(`${url}/healthz`)]).toEqual([
    NOT_SERVING,
    503,
    200,
  ]);
  expect((await uri.registerUris({ uris: ["urn:a"] })).ids).toEqual([1n]);
  expect((await failure(uri.registerUris({ uris: ["urn:b"] }))).code).toBe(Code.Unavailable);
  // The server's own checks of the database go on meanwhile, and count as connections and as retries.
  await eventually(() => idem.admin.stats()).toMatchObject({
    registers: [
      { kind: "uri", singleCalls: 2 },
      { kind: "json", singleCalls: 0 },
    ],
    pool: { size: 0, retries: expect.toSatisfy((retries) => retries >= 4) },
  });

  database.down = false;
  expect([await next(), (await uri.registerUris({ uris: ["urn:b"] })).ids]).toEqual([SERVING, [2n]]);
});

it("on SIGTERM turns unready, finishes its work, ends its streams, and exits 0", async () => {
  const schema = newSchema();
  const server = await spawnServer([
    "--database-url",
    databaseUrl,
    "--schema",
    schema,
    // Neither may be what ends the stream whose caller never ends it.
    "--shutdown-grace=1h",
    "--stall-timeout=1h",
  ]);
  const { uri, prefix, transport } = rpcClients(server.url);
  const next = watchHealth(transport);
  await next();
  const watch = prefix.watchPrefixes({})[Symbol.asyncIterator]();
  await watch.next();
  const block = await blockWriters(schema);
  const unary = uri.registerUris({ uris: ["urn:a"] });
  await eventually(block.waiting).toBe(1);
  async function* neverEnding() {
    yield { uris: ["urn:b"] };
    await new Promise(() => {});
  }
  const stream = uri.streamRegisterUris(neverEnding())[Symbol.asyncIterator]();
  const answer = stream.next();
  await eventually(block.waiting).toBe(2);

  const stopped = server.stop();
  expect([await next(), await status(`${server.url}/readyz`)]).toEqual([NOT_SERVING, 503]);
  expect((await failure(watch.next())).code).toBe(Code.Unavailable);
  expect((await failure(rpcClients(server.url).uri.lookupUris({}))).code).toBe(Code.Unavailable);
  await block.release();
  expect([...(await unary).ids, ...(await answer).value.ids].sort()).toEqual([1n, 2n]);
  expect((await failure(stream.next())).code).toBe(Code.Unavailable);
  expect((await stopped).code).toBe(0);
});

async function workload(idem) {
  await idem.uris().registerMany([...uris(10), ...uris(2)]);
  await idem.uris().register(uris(1)[0]);
  await idem.uris().register("urn:new");
  await idem.uris().registerMany(["urn:new", "bad"], { onInvalid() {} });
  await idem.uris().lookup("urn:unknown");
  await idem.prefixes().store({ a: "urn:a:" });
}

it("counts a known workload, alike in the SDK, the command and Prometheus", async () => {
  const { url, idem } = await serve();
  await workload(idem);
  const stats = await idem.admin.stats({ exact: true });
  expect(stats.registers[0]).toEqual({
    name: "default",
    kind: "uri",
    rows: 11,
    bytes: expect.any(Number),
    singleCalls: 2,
    batchCalls: 2,
    valuesRegistered: 15,
    valuesCreated: 11,
    skips: 0,
    indexBytes: 0,
    indexBacklog: 0,
  });
  expect(stats.cache).toMatchObject({
    hits: 2,
    misses: 14,
    hitRate: 2 / 16,
    entries: 11,
    maxEntries: 50_000,
    evictions: 0,
  });
  expect(stats.pool).toMatchObject({ maxSize: 10, waiting: 0, errors: 0, retries: 0 });
  expect(stats.contexts[0]).toEqual({ name: "default", builtIn: false, prefixes: 1 });
  expect(JSON.parse((await run(["stats", "--json", "--url", url])).stdout).registers).toEqual(
    stats.registers,
  );
  expect((await run(["stats", "--url", url])).stdout).toMatch(/default +uri +2 +2 +15 +11 +0 +0 +0 +11/);

  const metrics = await (await fetch(`${url}/metrics`)).text();
  for (const line of [
    /^idem_register_values_created_total\{register="default",kind="uri".*\} 11$/m,
    /^idem_cache_hits_total\S* 2$/m,
    /^idem_context_prefixes\{context="default".*\} 1$/m,
    /^rpc_server_call_duration_count\{.*UriService\/RegisterUris",rpc_response_status_code="OK".*\} 4$/m,
    /^db_client_operation_duration_count\{.*"INSERT"/m,
  ])
    expect(metrics).toMatch(line);
});

it("exports one connected trace and the metrics by OTLP, and logs with trace IDs and no values", async () => {
  const received = { "/v1/traces": [], "/v1/metrics": [] };
  const receiver = createServer(async (request, response) => {
    received[request.url].push(JSON.parse(Buffer.concat(await collect(request))));
    response.end("{}");
  });
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  trace.setGlobalTracerProvider(new BasicTracerProvider());
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  propagation.setGlobalPropagator(new W3CTraceContextPropagator());
  onTestFinished(() => {
    for (const api of [trace, context, propagation]) api.disable();
  });
  onTestFinished(() => receiver.close().closeAllConnections());
  const env = {
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${receiver.address().port}`,
    OTEL_EXPORTER_OTLP_PROTOCOL: "http/json",
  };
  const server = await spawnServer(
    ["--database-url", databaseUrl, "--schema", newSchema(), "--log-level", "debug"],
    { env },
  );
  const idem = sdk({ url: server.url, cache: false });
  await workload(idem);
  const caller = await trace.getTracer("test").startActiveSpan("caller", (span) =>
    idem
      .uris()
      .register("urn:traced")
      .then(() => span.spanContext()),
  );
  const { stderr } = await server.stop();

  const spans = received["/v1/traces"]
    .flatMap((body) => body.resourceSpans[0].scopeSpans[0].spans)
    .filter(({ traceId }) => traceId === caller.traceId);
  const childrenOf = ({ spanId }) => spans.filter(({ parentSpanId }) => parentSpanId === spanId);
  // After an answer that took longer than a lease, the SDK confirms the register with an empty lookup.
  const rpcs = childrenOf(caller).filter(({ name }) => !name.endsWith("/LookupUris"));
  expect(rpcs.map((rpc) => [rpc.name, childrenOf(rpc).map(({ name }) => name)])).toEqual([
    ["idem.v1.UriService/RegisterUris", ["SELECT", "INSERT"]],
  ]);
  const { metrics } = received["/v1/metrics"].at(-1).resourceMetrics[0].scopeMetrics[0];
  expect(metrics.find(({ name }) => name === "idem.register.values_created").sum.dataPoints[0].asDouble).toBe(
    12,
  );
  expect(metrics.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["rpc.server.call.duration", "db.client.operation.duration"]),
  );
  expect(JSON.stringify(received)).not.toContain("postgres://");

  const logs = stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const traced = logs.filter((line) => line.trace_id === caller.traceId).map(({ msg }) => msg);
  // The call opens a connection if the server's own checks are using the others.
  // The empty lookup logs a batch too.
  expect(traced.filter((msg) => msg !== "connected to the database").join(" ")).toContain(
    "query query batch",
  );
  expect(stderr).not.toMatch(/urn:|example\.org/);
});
