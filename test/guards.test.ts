import { getEventListeners, once } from "node:events";
import http from "node:http";
import https from "node:https";
import net from "node:net";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { Code } from "@connectrpc/connect";
import { generate } from "selfsigned";
import { describe, expect, it, onTestFinished } from "vitest";
import { guardAnswers } from "../packages/server/dist/guards/guard-answers.js";
import { authority } from "./support/certificates.js";
import { eventually, range, sdk, serve, tempFile, uris } from "./support/harness.js";
import { frame, rawGrpc } from "./support/raw-grpc.js";

const TOKEN = "0123456789abcdef";
const tokens = `admin:${TOKEN}`;
const REGISTER = "/idem.v1.UriService/RegisterUris";
const READS = ["/metrics", "/contexts/default", "/GO:1", "/sparql?query=x"];

/** Unlike `fetch`, this sends exactly the given headers. With a body it posts JSON. */
async function ask(url, headers, body = undefined, tls = {}) {
  const request = (url.startsWith("https") ? https : http).request(url, {
    method: body ? "POST" : "GET",
    headers: body ? { "content-type": "application/json", ...headers } : headers,
    agent: false,
    ...tls,
  });
  const [response] = await once(request.end(body && JSON.stringify(body)), "response");
  return { status: response.statusCode, text: (await response.toArray()).join("") };
}
const write = (url, headers, tls) => ask(url + REGISTER, headers, { uris: ["urn:page"] }, tls);
const statusOf = async (answer) => (await answer).status;

describe("a server without tokens", () => {
  const browser = { "user-agent": "Mozilla/5.0 (X11; Linux x86_64)", "accept-language": "en" };
  const link = { "sec-fetch-site": "cross-site", "sec-fetch-mode": "navigate", "sec-fetch-dest": "document" };

  it("lets no page of another site write", async () => {
    const { url, idem } = await serve();
    for (const headers of [
      { origin: "http://other.example" },
      { origin: "null" },
      { origin: "http://127.0.0.1:1" },
      { origin: "http://localhost:3000", "sec-fetch-site": "same-site" },
      { origin: "http://other.example", ...link },
      { origin: "http://rebound.example:4336", host: "rebound.example:4336" },
      { origin: "http://localhost.rebound.example", host: "localhost.rebound.example" },
    ])
      expect(await statusOf(write(url, headers)), JSON.stringify(headers)).toBe(403);
    const headers = { ":authority": "rebound.example", origin: "http://rebound.example" };
    expect((await rawGrpc(url).call(REGISTER, frame(Buffer.of()), headers)).code).toBe(Code.PermissionDenied);
    expect(await idem.uris().lookup("urn:page")).toBeUndefined();
  });

  it.each([
    ["a name that was pointed at it", { ...browser, host: "rebound.example" }],
    ["such a name and a changed agent", { ...browser, host: "rebound.example", "user-agent": "curl/8" }],
    ["an Origin", { origin: "http://other.example" }],
    ["a script tag", { "sec-fetch-site": "cross-site", "sec-fetch-mode": "no-cors" }],
    ["a frame", { ...link, "sec-fetch-dest": "iframe" }],
  ])("lets no page read by %s", async (_, headers) => {
    const { url } = await serve();
    for (const path of READS) expect(await statusOf(ask(url + path, headers)), path).toBe(403);
  });

  it("serves programs under any name", async () => {
    const { url } = await serve();
    for (const program of [
      { "user-agent": "curl/8.5.0" },
      { "user-agent": "Prometheus/3.1.0" },
      { "user-agent": "Mozilla/5.0 (Windows NT 10.0) PowerShell/7.4.0" },
      { "user-agent": "node", "accept-language": "*", "sec-fetch-mode": "cors" },
    ]) {
      const headers = { ...program, host: "idem.example.org" };
      expect(await statusOf(ask(`${url}/metrics`, headers))).toBe(200);
      expect(await statusOf(write(url, headers))).toBe(200);
    }
  });

  it("serves its own pages, and a person who follows a link", async () => {
    const { url } = await serve();
    for (const host of ["localhost:4336", "127.0.0.1:4336", "[::1]:4336", "idem.localhost"]) {
      expect(await statusOf(ask(`${url}/GO:1`, { ...browser, ...link, host }))).toBe(302);
      expect(await statusOf(write(url, { ...browser, host, origin: `http://${host}` }))).toBe(200);
    }
  });

  it("names the setting for browsers behind a proxy, and follows it", async () => {
    const passed = { ...browser, host: "idem.example.org", origin: "http://idem.example.org" };
    expect((await write((await serve()).url, passed)).text).toContain("--allowed-hosts");
    const { url } = await serve({ allowedHosts: "Idem.example.org" });
    expect(await statusOf(write(url, passed))).toBe(200);
    expect(await statusOf(write(url, { ...passed, host: "127.0.0.1:4336" }))).toBe(200);
    expect(await statusOf(write(url, { ...passed, origin: "http://other.example" }))).toBe(403);
  });

  it("lends a browser's client certificate to no other site", async () => {
    const ca = await authority();
    const { cert, key } = await ca.sign();
    const own = await generate([{ name: "commonName", value: "idem.example.org" }], { keyType: "ec" });
    const { url } = await serve({
      tlsCert: tempFile("cert.pem", own.cert),
      tlsKey: tempFile("key.pem", own.private),
      tlsClientCa: ca.certFile,
    });
    const from = (host, origin) =>
      statusOf(write(url, { host, origin }, { cert, key, rejectUnauthorized: false }));
    expect(await from("idem.example.org", "https://idem.example.org")).toBe(200);
    expect(await from("idem.example.org", "https://other.example")).toBe(403);
    expect(await from("rebound.example", "https://rebound.example")).toBe(403);
  });
});

it("lets any page use a token that it has", async () => {
  const { url } = await serve({ tokens });
  const headers = { host: "idem.example.org", origin: "http://other.example" };
  expect(await statusOf(write(url, { ...headers, authorization: `Bearer ${TOKEN}` }))).toBe(200);
});

describe("callers with no token", () => {
  const CHECK = "/grpc.health.v1.Health/Check";
  const empty = frame(Buffer.of());
  const rightful = (url) => sdk({ url, token: TOKEN, cache: false, retry: { retries: 0 } }).uris();

  it.each([
    ["watches", "/grpc.health.v1.Health/Watch", (stream) => stream.end(empty)],
    ["checks that never end", CHECK, (stream) => stream.write(Buffer.of(0))],
    ["refusals that are never read", REGISTER, (stream) => stream.write(empty)],
    ["answers of routes that are never read", "/nothing", (stream) => stream.write(empty)],
  ])("keep only so many %s open, and shut out no health check", async (_, path, send) => {
    const { url } = await serve({ tokens, maxAnonymousCalls: 10 });
    const { session, open } = rawGrpc(url);
    await new Promise((resolve) => session.settings({ initialWindowSize: 0 }, resolve));
    const streams = range(100, () => open(path, { "content-type": "application/grpc-web" }).resume());
    streams.forEach(send);
    await eventually(() => streams.filter((stream) => !stream.closed).length).toBe(10);
    expect((await rawGrpc(url).call(CHECK, empty)).code).toBe(0);
    expect(await rightful(url).register("urn:a")).toBe(1n);
  });

  it("cannot send a large health check, plain or compressed", async () => {
    const { call } = rawGrpc((await serve({ tokens })).url);
    const large = Buffer.alloc(100_000);
    const refused = { code: Code.ResourceExhausted, message: expect.stringContaining("health check") };
    expect(await call(CHECK, frame(large))).toEqual(refused);
    expect(await call(CHECK, frame(gzipSync(large), 1), { "grpc-encoding": "gzip" })).toEqual(refused);
  });

  it("fill only a room of their own through the public mapper", async () => {
    const { url } = await serve({ tokens, publicResolver: true, maxInFlightBytes: "1MiB" });
    const { open, call } = rawGrpc(url);
    let refused = 0;
    for (const stream of range(40, () => open("/sparql", { "content-type": "application/sparql-query" }))) {
      stream.on("response", (headers) => headers[":status"] === 503 && refused++);
      stream.resume().write(Buffer.alloc(60_000, " "));
    }
    await eventually(() => refused).toBeGreaterThan(30);
    expect(await rightful(url).registerMany(uris(2000))).toHaveLength(2000);
    expect((await call(CHECK, empty)).code).toBe(0);
    expect((await fetch(`${url}/readyz`)).status).toBe(200);
  });

  it("give their connections up to those with one", async () => {
    const { url } = await serve({ tokens, maxConnections: 4 });
    const early = rightful(url);
    await early.register("urn:a");
    const sockets = range(20, () => net.connect(new URL(url).port, "127.0.0.1").on("error", () => {}));
    onTestFinished(() => sockets.map((socket) => socket.destroy()));
    await eventually(() => sockets.filter((socket) => !socket.closed).length).toBe(3);
    expect(await rightful(url).register("urn:b")).toBe(2n);
    expect(await early.register("urn:c")).toBe(3n);
    await eventually(() => sockets.filter((socket) => !socket.closed).length).toBe(2);
  });
});

it("keeps nothing of a stream that ends after a garbage collection", async () => {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const stopping = new AbortController().signal;
  const calls = range(3, () => new AbortController());
  const open = guardAnswers(stopping)(async () => ({ stream: true, header: new Headers(), message: [] }));
  const contextValues = { get: () => ({ reached() {}, visit: { admit() {}, checkEach() {} } }) };
  for (const { signal } of calls)
    await open({ method: { methodKind: "server_streaming" }, stream: true, signal, contextValues });
  expect(getEventListeners(stopping, "abort")).toHaveLength(3);
  await setImmediate();
  collectGarbage();
  for (const call of calls) call.abort();
  expect(getEventListeners(stopping, "abort")).toEqual([]);
});
