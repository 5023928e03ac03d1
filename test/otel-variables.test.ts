import { once } from "node:events";
import http from "node:http";
import http2 from "node:http2";
import { expect, it, onTestFinished } from "vitest";
import { collect, databaseUrl, eventually, newSchema, spawnServer } from "./support/harness.js";

const RPC = "idem.v1.UriService/RegisterUris";
const SPAN_ID = "00f067aa0ba902b7";
const traceId = (digit) => digit.repeat(32);

/** A collector on loopback that notes each request. Over HTTP/2 it answers as gRPC does. */
async function collector(protocol = http) {
  const requests = [];
  const server = protocol.createServer(async (request, response) => {
    const { url: path, headers } = request;
    requests.push({ path, headers, body: Buffer.concat(await collect(request)).toString() });
    if (protocol === http) return response.end();
    response.setHeader("content-type", "application/grpc");
    response.addTrailers({ "grpc-status": "0" });
    response.end(Buffer.alloc(5));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

/** A server with these variables, and a function that makes one call to it. */
async function serveWith(env) {
  const server = await spawnServer(["--database-url", databaseUrl, "--schema", newSchema()], { env });
  const call = async (headers = {}) => {
    const response = await fetch(`${server.url}/${RPC}`, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify({ uris: ["urn:a"] }),
    });
    expect(await response.json()).toHaveProperty("ids");
  };
  return { ...server, call };
}

const overHttp = ["/v1/traces", "/v1/metrics"];
const overGrpc = ["trace.v1.TraceService", "metrics.v1.MetricsService"].map(
  (service) => `/opentelemetry.proto.collector.${service}/Export`,
);

it.each([
  ["protobuf by default", undefined, http, overHttp, "application/x-protobuf"],
  ["gRPC", "grpc", http2, overGrpc, "application/grpc"],
])("exports both signals in %s, with the headers given", async (_, name, protocol, paths, type) => {
  const { url, requests } = await collector(protocol);
  const { call, stop } = await serveWith({
    OTEL_EXPORTER_OTLP_ENDPOINT: url,
    OTEL_EXPORTER_OTLP_PROTOCOL: name,
    OTEL_EXPORTER_OTLP_HEADERS: "x-team=data",
  });
  await call();
  await stop();
  for (const path of paths)
    expect(requests.findLast((request) => request.path === path)).toMatchObject({
      headers: { "content-type": type, "x-team": "data" },
      body: expect.stringContaining(RPC),
    });
});

it("follows a signal's own protocol, and exports metrics at the interval given", async () => {
  const { url, requests } = await collector();
  const { call, stop } = await serveWith({
    OTEL_EXPORTER_OTLP_ENDPOINT: url,
    OTEL_EXPORTER_OTLP_PROTOCOL: "http/protobuf",
    OTEL_EXPORTER_OTLP_METRICS_PROTOCOL: "http/json",
    OTEL_METRIC_EXPORT_INTERVAL: "200",
    OTEL_TRACES_EXPORTER: "none",
  });
  await call();
  await eventually(() => requests.length).toBeGreaterThan(1);
  await stop();
  const kinds = requests.map(({ path, headers }) => `${path} ${headers["content-type"]}`);
  expect(new Set(kinds)).toEqual(new Set(["/v1/metrics application/json"]));
});

it("follows the exporters, the propagators and the sampler that are named", async () => {
  const { url, requests } = await collector();
  const { call, stop } = await serveWith({
    OTEL_TRACES_EXPORTER: "zipkin,console,unheard-of",
    OTEL_EXPORTER_ZIPKIN_ENDPOINT: url,
    OTEL_PROPAGATORS: "b3,jaeger",
    OTEL_TRACES_SAMPLER: "parentbased_always_off",
    OTEL_LOG_LEVEL: "warn",
  });
  await call({ b3: `${traceId("a")}-${SPAN_ID}-1` });
  await call({ "uber-trace-id": `${traceId("b")}:${SPAN_ID}:0:1` });
  await call({ traceparent: `00-${traceId("c")}-${SPAN_ID}-01` });
  const { stdout, stderr } = await stop();
  const spans = requests.flatMap(({ body }) => JSON.parse(body));
  expect(new Set(spans.map((span) => span.traceId))).toEqual(new Set([traceId("a"), traceId("b")]));
  expect(stdout).toContain(traceId("a"));
  expect(stderr).toContain("unheard-of");
});
