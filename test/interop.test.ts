import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import http2 from "node:http2";
import { join } from "node:path";
import { Code } from "@connectrpc/connect";
import { grpcTransport } from "@idem/client/grpc";
import { resolveSettings, serverSettings } from "@idem/server/settings";
import { describe, expect, it, onTestFinished } from "vitest";
import { authority } from "./support/certificates.js";
import {
  blockWriters,
  collect,
  databaseUrl,
  eventually,
  failure,
  newSchema,
  range,
  root,
  rpcClients,
  run,
  sdk,
  serve,
  session,
  spawnServer,
  tempFile,
  uris,
} from "./support/harness.js";
import { frame, rawGrpc } from "./support/raw-grpc.js";

const REGISTER = "/idem.v1.UriService/RegisterUris";
const DAY_MS = 86_400_000;

/** A proxy of unary calls that answers a large request as nginx does. */
async function limitingProxy(url, mostBytes) {
  const upstream = http2.connect(url).on("error", () => {});
  const proxy = { url: "", refused: 0 };
  const server = http2.createServer().on("stream", async (stream, headers) => {
    const parts = [];
    stream.on("error", () => {}).on("data", (part) => parts.push(part));
    await once(stream, "end");
    const body = Buffer.concat(parts);
    if (body.length > mostBytes) {
      proxy.refused++;
      stream.respond({ ":status": 413, "content-type": "text/html" });
      return stream.end("<html><title>413 Request Entity Too Large</title></html>");
    }
    const passed = upstream.request(headers).end(body);
    const trailers = once(passed, "trailers");
    passed.on("response", (answer) => {
      stream.respond(answer, { waitForTrailers: true });
      passed.pipe(stream);
    });
    stream.on("wantTrailers", async () => stream.sendTrailers((await trailers)[0]));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    upstream.destroy();
    server.close();
  });
  proxy.url = `http://127.0.0.1:${server.address().port}`;
  return proxy;
}

describe.each([
  ["Connect", (url) => ({ url })],
  ["grpc-js", (url) => ({ transport: grpcTransport({ urls: [url] }) })],
])("the SDK over %s", (_, to) => {
  it("sends smaller batches after a proxy's 413", async () => {
    const server = await serve();
    const proxy = await limitingProxy(server.url, 2000);
    const idem = sdk({ ...to(proxy.url), cache: false });
    const values = uris(1500);
    const ids = await idem.uris().registerMany(values);
    expect(await server.idem.uris().lookupMany(values)).toEqual(ids);
    expect(await idem.uris().lookupMany(values)).toEqual(ids);
    expect(await idem.uris().resolveMany(ids)).toEqual(values);
    expect(new Set(await idem.json().registerMany(values)).size).toBe(1500);
    const curies = range(500, (i) => `GO:${i}`);
    expect(await idem.prefixes("obo").convert("expand", curies)).toEqual(
      range(500, (i) => `http://purl.obolibrary.org/obo/GO_${i}`),
    );
  });

  it("sends once what a proxy refuses and cannot be split", async () => {
    const proxy = await limitingProxy((await serve()).url, 100);
    const idem = sdk(to(proxy.url));
    const long = `urn:${"x".repeat(200)}`;
    expect((await failure(idem.uris().register(long))).rejection.reason).toBe("too_long");
    expect(await failure(idem.prefixes().store({ a: long }))).toMatchObject({
      code: "resource_exhausted",
      message: expect.stringContaining("client_max_body_size"),
    });
    expect(proxy.refused).toBe(2);
  });

  it.each([Infinity, 30 * DAY_MS, 2 * DAY_MS, 60_000.5])("takes a deadline of %d ms", async (ms) => {
    const idem = sdk({ ...to((await serve()).url), retry: { retries: 0, attemptTimeoutMs: ms } });
    expect(await idem.uris().registerMany(["urn:a"], { timeoutMs: ms })).toEqual([1n]);
  });
});

it("waits on under a deadline of days or years, and keeps a short one", async () => {
  const { url, schema } = await serve();
  const { call } = rawGrpc(url);
  const { waiting, release } = await blockWriters(schema);
  const request = frame(Buffer.from("\x12\x05urn:a"));
  const long = ["25000000S", "99999999H", "36000M", `${2 * DAY_MS}m`].map((timeout) =>
    call(REGISTER, request, { "grpc-timeout": timeout }),
  );
  const posted = fetch(url + REGISTER, {
    method: "POST",
    headers: { "content-type": "application/json", "connect-timeout-ms": String(30 * DAY_MS) },
    body: '{"uris":["urn:a"]}',
  });
  await eventually(waiting).toBeGreaterThan(0);
  expect((await call(REGISTER, request, { "grpc-timeout": "20m" })).code).toBe(Code.DeadlineExceeded);
  await release();
  expect((await Promise.all(long)).map(({ code }) => code)).toEqual([0, 0, 0, 0]);
  expect((await posted).status).toBe(200);
});

it("fits pages into 4 MiB, also when CURIEs are longer than their URIs", async () => {
  const { url, idem } = await serve({ maxPrefixBytes: 2048 });
  const stock = rpcClients(url, { readMaxBytes: 4 * 2 ** 20 });
  const prefix = "p".repeat(2000);
  await idem.prefixes().store({ [prefix]: "https://example.org/x/" });
  const ids = await idem.uris().registerMany(uris(3000));
  const pages = await collect(stock.uri.exportUris({ curies: {} }));
  const entries = pages.flatMap((page) => page.ids.map((id, i) => [id, page.uris[i]]));
  expect(new Map(entries)).toEqual(new Map(ids.map((id, i) => [id, `${prefix}:${i}`])));

  await idem.json().registerMany(range(6, (i) => [i, "é".repeat(500_000)]));
  expect((await collect(stock.json.exportJson({}))).flatMap((page) => page.ids)).toHaveLength(6);
  expect((await stock.json.queryJson({ contains: "[]" })).nextAfterId).toBeGreaterThan(0n);
});

it("calls text that is not UTF-8 an invalid argument, and says where it is", async () => {
  const { url } = await serve();
  const { call } = rawGrpc(url);
  const bytes = (text) => Buffer.from(text, "latin1");
  for (const [path, message, place] of [
    [REGISTER, "\x12\x05urn:a\x12\x05urn:\xff", "uris[1]"],
    ["/idem.v1.JsonService/StreamRegisterJson", "\x0a\x01\xc3", "register"],
    ["/idem.v1.PrefixService/StorePrefixes", "\x12\x05\x0a\x03\xed\xa0\x80", "mappings[0].prefix"],
    ["/grpc.health.v1.Health/Check", "\x0a\x01\xff", "service"],
  ]) {
    expect(await call(path, frame(bytes(message)))).toEqual({
      code: Code.InvalidArgument,
      message: `${place}: the text is not valid UTF-8`,
    });
  }
  const post = (path, type, body) =>
    fetch(url + path, { method: "POST", headers: { "content-type": type }, body: bytes(body) });
  const query = (end) => `ASK { <urn:${end}> <http://www.w3.org/2002/07/owl#sameAs> ?x }`;
  const form = (end) => `query=${encodeURIComponent(query("END")).replace("END", end)}`;
  const answers = await Promise.all([
    post(REGISTER, "application/proto", "\x12\x05urn:\xff"),
    post(REGISTER, "application/json", '{"uris":["urn:\xff"]}'),
    post("/sparql", "application/sparql-query", query("\xff")),
    post("/sparql", "application/x-www-form-urlencoded", form("%FF")),
    fetch(`${url}/sparql?${form("%FF")}`),
    fetch(`${url}/sparql?${form("%C3%A9")}`),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([400, 400, 400, 400, 400, 200]);
});

it("passes over the variables that Kubernetes sets for a Service named idem", () => {
  const injected = {
    IDEM_PORT: "tcp://10.0.0.11:80",
    IDEM_PORT_80_TCP: "tcp://10.0.0.11:80",
    IDEM_PORT_80_TCP_PORT: "80",
    IDEM_SERVICE_HOST: "10.0.0.11",
    IDEM_SERVICE_PORT: "80",
  };
  expect(resolveSettings(serverSettings, {}, injected)).toEqual(resolveSettings(serverSettings, {}, {}));
  expect(() => resolveSettings(serverSettings, {}, { IDEM_PORT: "http" })).toThrow("IDEM_PORT");
});

it("takes for --resolver-contexts just what a read can name", async () => {
  const { prefix } = await serve();
  const many = (count) => range(count, (i) => `c${i}`);
  for (const [contexts, possible] of [
    [["a".repeat(64)], true],
    [["a".repeat(65)], false],
    [many(16), true],
    [many(17), false],
  ]) {
    const { code } = await failure(prefix.listPrefixes({ contexts }));
    expect(code).toBe(possible ? Code.NotFound : Code.InvalidArgument);
    const resolve = () => resolveSettings(serverSettings, { resolverContexts: contexts.join() }, {});
    if (possible) expect(resolve().resolverContexts).toEqual(contexts);
    else expect(resolve).toThrow("--resolver-contexts");
  }
});

it("names the service in /metrics, and the database and its error codes in spans", async () => {
  const spans = [];
  const receiver = createServer(async (request, response) => {
    const { resourceSpans } = JSON.parse(Buffer.concat(await collect(request)));
    spans.push(...resourceSpans[0].scopeSpans[0].spans);
    response.end("{}");
  });
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => receiver.close().closeAllConnections());
  const env = {
    OTEL_SERVICE_NAME: "ids",
    OTEL_RESOURCE_ATTRIBUTES: "service.name=other,team=data",
    OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: `http://127.0.0.1:${receiver.address().port}`,
    OTEL_EXPORTER_OTLP_PROTOCOL: "http/json",
  };
  const schema = newSchema();
  const { url, stop } = await spawnServer(["--database-url", databaseUrl, "--schema", schema], { env });
  const [target] = /^target_info.*/m.exec(await (await fetch(`${url}/metrics`)).text());
  expect(target).toContain('service_name="ids"');
  expect(target).toContain('team="data"');

  const sql = await session();
  await sql(`alter table ${schema}.uri_default add check (value <> 'urn:a')`);
  await failure(sdk({ url }).uris().register("urn:a"));
  await stop();
  const queries = spans
    .map(({ attributes }) => Object.fromEntries(attributes.map(({ key, value }) => [key, value.stringValue])))
    .filter((attributes) => attributes["db.system.name"]);
  const [{ name }] = await sql("select current_database() as name");
  expect(new Set(queries.map((query) => query["db.namespace"]))).toEqual(new Set([name]));
  expect(queries.flatMap((query) => query["db.response.status_code"] ?? [])).toEqual(["23514"]);
});

describe("the image's health check", () => {
  const [, command] = /HEALTHCHECK[^[]*(\[.*\])/.exec(readFileSync(join(root, "Dockerfile"), "utf8"));
  /** Runs it as in a container that was started with these arguments and variables. */
  const check = async (args, env) => {
    const cmdline = tempFile("cmdline", ["node", "idem", "serve", ...args, ""].join("\0"));
    const [, ...rest] = JSON.parse(command).map((word) => (word === "/proc/1/cmdline" ? cmdline : word));
    return (await run(rest, { env: { IDEM_HOST: "0.0.0.0", ...env } })).code;
  };

  it("follows the port, and fails once the server is gone", async () => {
    const { url, close } = await serve({ tokens: "admin:0123456789abcdef" });
    const { port } = new URL(url);
    expect(await check([], { IDEM_PORT: port })).toBe(0);
    expect(await check(["--workers", "2", `--port=${port}`], { IDEM_PORT: "tcp://10.0.0.11:80" })).toBe(0);
    await close();
    expect(await check([], { IDEM_PORT: port })).toBe(1);
  });

  it("follows TLS, and needs no client certificate", async () => {
    const ca = await authority();
    const { certFile, keyFile } = await ca.sign("192.0.2.1");
    const { port } = new URL(
      (await serve({ tlsCert: certFile, tlsKey: keyFile, tlsClientCa: ca.certFile })).url,
    );
    expect(await check([], { IDEM_PORT: port, IDEM_TLS_CERT: certFile })).toBe(0);
    expect(await check(["--tls-cert", certFile, "--port", port], {})).toBe(0);
  });

  it("fails while the server is not ready", async () => {
    const server = createServer((_, response) => response.writeHead(503).end());
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close());
    expect(await check([], { IDEM_PORT: String(server.address().port) })).toBe(1);
  });
});
