import { gzipSync } from "node:zlib";
import { RegisterUrisRequestSchema, ResolveJsonRequestSchema } from "@idem/client/proto";
import { expect, it } from "vitest";
import {
  databaseUrl,
  failure,
  newSchema,
  range,
  rpcClients,
  sdk,
  spawnServer,
  uris,
} from "../support/harness.js";
import { encode, frame, rawGrpc } from "../support/raw-grpc.js";

const REGISTER = "/idem.v1.UriService/RegisterUris";
const STREAM = "/idem.v1.UriService/StreamRegisterUris";
const MiB = 2 ** 20;

it("serves an ordinary client through every excess, with its heap capped at 512 MiB", async () => {
  const env = { NODE_OPTIONS: "--max-old-space-size=512" };
  const server = await spawnServer(["--database-url", databaseUrl, "--schema", newSchema()], { env });
  const idem = sdk({ url: server.url, cache: false });
  const impatient = sdk({ url: server.url, cache: false, retry: { retries: 0 } });
  let served = 0;
  let open = true;
  const ordinary = (async () => {
    while (open) expect(await impatient.uris().register(`urn:ordinary:${served++}`)).toBeGreaterThan(0n);
  })();
  ordinary.catch(() => {});

  const { uri, json, prefix } = rpcClients(server.url);
  const refusals = {
    "--max-uri-bytes": () => uri.registerUris({ uris: [`urn:${"x".repeat(65_533)}`] }),
    "--max-json-bytes": () => json.registerJson({ documents: [`"${"x".repeat(4 * MiB)}"`] }),
    "--max-json-depth": () => json.registerJson({ documents: ["[".repeat(MiB)] }),
    "--max-number-digits": () => json.registerJson({ documents: ["1e1000"] }),
    "--max-batch-values": () => uri.registerUris({ uris: range(100_001, () => "urn:a") }),
    "--max-message-bytes": () => uri.registerUris({ uris: ["x".repeat(32 * MiB)] }),
    "--max-prefix-bytes": () =>
      prefix.storePrefixes({ mappings: [{ prefix: "x".repeat(257), namespace: "urn:" }] }),
    "--max-namespace-bytes": () => prefix.generatePrefixes({ namespaces: ["x".repeat(2049)] }),
  };
  for (const [flag, call] of Object.entries(refusals))
    expect((await failure(call())).rawMessage).toContain(flag);

  const { call } = rawGrpc(server.url);
  const post = async (body, headers) =>
    (
      await fetch(server.url + REGISTER, {
        method: "POST",
        body,
        headers: { "content-type": "application/json", ...headers },
      })
    ).json();
  const gibibyte = Buffer.concat(Array(64).fill(gzipSync(Buffer.alloc(16 * MiB))));
  expect((await call(REGISTER, frame(gibibyte, 1), { "grpc-encoding": "gzip" })).message).toContain(
    "uncompressed",
  );
  expect((await post(gibibyte, { "content-encoding": "gzip" })).message).toContain("uncompressed");
  const emptyRecords = frame(Buffer.alloc(30 * MiB, Buffer.of(0x12, 0)));
  expect((await call("/idem.v1.PrefixService/StorePrefixes", emptyRecords)).message).toContain(
    "--max-batch-values",
  );
  expect((await post(`[${"{},".repeat(10 * MiB)}{}]`)).message).toContain("--max-batch-values");

  const large = await idem.jsonText().registerMany(range(8, (i) => `[${i}${",1".repeat(2 * MiB - 2)}]`));
  expect((await failure(json.resolveJson({ ids: [...large, large[0]] }))).rawMessage).toContain(
    "--max-message-bytes",
  );

  const batch = frame(encode(RegisterUrisRequestSchema, { uris: uris(10_000) }));
  const resolve = frame(encode(ResolveJsonRequestSchema, { ids: large.slice(1) }));
  const unread = range(4, () => rawGrpc(server.url)).flatMap((connection) =>
    range(55, (i) => {
      const stream = connection.open(i < 50 ? STREAM : "/idem.v1.JsonService/ResolveJson").pause();
      if (i < 50) for (let n = 0; n < 20; n++) stream.write(batch);
      else stream.end(resolve);
      return new Promise((resolve) => stream.on("response", resolve).on("close", resolve));
    }),
  );
  await Promise.all(unread);
  expect(new Set(await idem.uris().registerMany(uris(50_000, "bulk"))).size).toBe(50_000);
  expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
  open = false;
  await ordinary;
  expect(served).toBeGreaterThan(10);
});
