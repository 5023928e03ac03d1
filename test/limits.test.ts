import { once } from "node:events";
import net from "node:net";
import { Code } from "@connectrpc/connect";
import { compressionGzip } from "@connectrpc/connect-node";
import fc from "fast-check";
import { expect, it } from "vitest";
import {
  blockWriters,
  collect,
  eventually,
  failure,
  range,
  rpcClients,
  sdk,
  serve,
  uris,
} from "./support/harness.js";
import { frame, rawGrpc } from "./support/raw-grpc.js";

const REGISTER = "/idem.v1.UriService/RegisterUris";
const STREAM = "/idem.v1.UriService/StreamRegisterUris";

it("refuses bulk work at once when it is full, and the SDK waits that out", async () => {
  const { url, uri, schema } = await serve({ maxInFlightBytes: "4MiB" });
  const block = await blockWriters(schema);
  const first = uri.registerUris({ uris: uris(12_000, "a") });
  await eventually(block.waiting).toBe(1);
  expect(await failure(uri.registerUris({ uris: uris(10_000, "b") }))).toMatchObject({
    code: Code.Unavailable,
    rawMessage: expect.stringContaining("--max-in-flight-bytes"),
  });
  expect((await uri.lookupUris({ uris: ["urn:a"] })).ids).toEqual([0n]);
  const second = sdk({ url }).uris().registerMany(uris(10_000, "b"));
  await block.release();
  expect([(await first).ids.length, (await second).length]).toEqual([12_000, 10_000]);
});

it.each([
  ["its deadline", {}, { timeoutMs: 1000 }, Code.DeadlineExceeded],
  ["--query-timeout", { queryTimeout: "1s" }, {}, Code.Unavailable],
])("ends a query at %s", async (_, flags, options, code) => {
  const { uri, schema } = await serve(flags);
  const block = await blockWriters(schema);
  expect((await failure(uri.registerUris({ uris: ["urn:a"] }, options))).code).toBe(code);
  await eventually(block.waiting).toBe(0);
});

it("closes connections that are idle or have stalled, and leaves a quiet watch open", async () => {
  const { url, idem } = await serve({ idleTimeout: "300ms", stallTimeout: "300ms", maxStreams: 7 });
  const errors = [];
  const watched = await sdk({ url, retry: { retries: 0 } })
    .prefixes()
    .watch({ onError: (error) => errors.push(error) });
  const starts = [
    "",
    "GET / HTT",
    `POST ${REGISTER} HTTP/1.1\r\nhost: x\r\ncontent-type: application/json\r\ncontent-length: 9\r\n\r\n{`,
    "GET /healthz HTTP/1.1\r\nhost: x\r\n\r\n",
  ];
  const closings = starts.map((start) => {
    const socket = net
      .connect(new URL(url).port, "127.0.0.1")
      .on("error", () => {})
      .resume();
    socket.write(start);
    return new Promise((resolve) => socket.on("close", resolve));
  });
  const { session, open } = rawGrpc(url);
  open(STREAM).write(Buffer.of(0, 0, 0, 0, 9, 1));
  expect((await once(session, "remoteSettings"))[0].maxConcurrentStreams).toBe(7);
  await Promise.all([...closings, once(session, "close")]);
  await idem.prefixes().store({ a: "urn:a:" });
  await eventually(() => watched.size).toBe(1);
  expect(errors).toEqual([]);
});

it("takes and gives gzip", async () => {
  const { url } = await serve();
  const { uri } = rpcClients(url, { sendCompression: compressionGzip, acceptCompression: [compressionGzip] });
  let encoding;
  const onHeader = (header) => {
    encoding = header.get("grpc-encoding");
  };
  expect((await uri.registerUris({ uris: uris(2000) }, { onHeader })).ids).toHaveLength(2000);
  expect(encoding).toBe("gzip");
});

it("answers any bytes with a status, and goes on serving", async () => {
  const { url, idem } = await serve();
  const { call } = rawGrpc(url);
  const bytes = fc.uint8Array({ maxLength: 40, max: 0x2a });
  const body = fc.oneof(
    bytes,
    fc.tuple(bytes, fc.nat(3)).map(([content, flags]) => frame(content, flags)),
  );
  const path = fc.constantFrom(
    "/idem.v1.UriService/LookupUris",
    "/idem.v1.UriService/ResolveUris",
    "/idem.v1.PrefixService/StreamConvert",
    "/idem.v1.PrefixService/StorePrefixes",
  );
  const headers = fc.constantFrom(
    {},
    { "grpc-encoding": "gzip" },
    { "content-type": "application/grpc+json" },
  );
  await fc.assert(
    fc.asyncProperty(
      path,
      body,
      headers,
      async (...request) => !(await call(...request)).message.includes("the server's log"),
    ),
    { seed: 6, numRuns: 400 },
  );
  expect(await idem.uris().register("urn:a")).toBe(1n);
});

it("keeps no backup's place for a call that was over before it began", async () => {
  const { url, idem } = await serve({ poolSize: 2 });
  await idem.uris().register("urn:a");
  await rawGrpc(url).call("/idem.v1.AdminService/Backup", frame(Buffer.of()), { "grpc-timeout": "0m" });
  expect(await collect(idem.admin.backup())).not.toEqual([]);
});

it("ends a copy whose caller has paused, so that registration goes on", async () => {
  const { idem } = await serve({ stallTimeout: "300ms" });
  async function* pausing() {
    yield { id: 1n, value: "urn:a" };
    await new Promise(() => {});
  }
  await failure(idem.admin.copyEntries({ name: "default", kind: "uri" }, pausing()));
  expect(await idem.uris().register("urn:b")).toBe(1n);
});

it("forgets pipelined requests whose connection has closed", async () => {
  const { url, schema, close } = await serve({ shutdownGrace: "1h" });
  const block = await blockWriters(schema);
  const socket = net.connect(new URL(url).port, "127.0.0.1");
  const body = '{"uris":["urn:a"]}';
  socket.write(
    `POST ${REGISTER} HTTP/1.1\r\nhost: x\r\ncontent-type: application/json\r\ncontent-length: ${body.length}\r\n\r\n${body}GET /healthz HTTP/1.1\r\nhost: x\r\n\r\n`,
  );
  await eventually(block.waiting).toBe(1);
  socket.destroy();
  await expect(close()).resolves.toBeUndefined();
});

it("stores no prefix of a batch whose answer would be too large", async () => {
  const { prefix, idem } = await serve({ maxMessageBytes: "8KiB" });
  await idem.prefixes().store({ a: `urn:${"x".repeat(2000)}` });
  const mappings = [
    { prefix: "b", namespace: "urn:b:" },
    ...range(5, () => ({ prefix: "a", namespace: "urn:a:" })),
  ];
  expect((await failure(prefix.storePrefixes({ mappings }))).rawMessage).toContain("--max-message-bytes");
  expect(await idem.prefixes().count()).toBe(1);
});
