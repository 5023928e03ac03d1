import { renameSync, writeFileSync } from "node:fs";
import { Agent, get } from "node:https";
import { MethodOptions_IdempotencyLevel } from "@bufbuild/protobuf/wkt";
import * as grpc from "@grpc/grpc-js";
import { grpcTransport } from "@idem/client/grpc";
import { UriService } from "@idem/client/proto";
import { expect, it, onTestFinished } from "vitest";
import { authority } from "./support/certificates.js";
import {
  databaseUrl,
  eventually,
  failure,
  newSchema,
  run,
  sdk,
  serve,
  spawnServer,
  tempFile,
} from "./support/harness.js";
import { frame, rawGrpc } from "./support/raw-grpc.js";
import { reflect } from "./support/reflect.js";

const rights = ["read", "write", "admin"];
const token = (right) => `${right}-0123456789abcdef`;
const tokens = rights.map((right) => `${right}:${token(right)}`).join();
const bearer = (right) => (right ? { authorization: `Bearer ${token(right)}` } : {});
const once = { retries: 0 };

/** The least right with which `isRefused` is false. */
async function leastRight(isRefused) {
  for (const right of [undefined, "wrong", ...rights])
    if (!(await isRefused(bearer(right)))) return right ?? "open";
}

it("asks the stated right for every RPC", async () => {
  const { url } = await serve({ tokens });
  const { open, call } = rawGrpc(url);
  const needed = { open: [], read: [], write: [], admin: [] };
  for (const method of (await reflect(url, bearer("read"))).flatMap((service) => service.methods)) {
    const path = `/${method.parent.typeName}/${method.name}`;
    // A watch that is let in does not end, so its first message is the answer.
    const answers = (headers) =>
      new Promise((resolve) =>
        open(path, headers)
          .on("data", () => resolve({}))
          .end(frame(Buffer.of())),
      );
    const ask = (headers) => Promise.race([call(path, frame(Buffer.of()), headers), answers(headers)]);
    needed[await leastRight(async (headers) => [7, 16].includes((await ask(headers)).code))].push(
      method.name,
    );
  }
  expect(needed.open).toEqual(["Check", "Watch"]);
  expect(
    needed.read.filter(
      (name) =>
        !/^(Lookup|Resolve|Export|Query|List|Watch|Get|Discover|ServerReflection|(Stream)?Convert)/.test(
          name,
        ),
    ),
  ).toEqual([]);
  expect(needed.write).toEqual([
    "RegisterUris",
    "StreamRegisterUris",
    "RegisterJson",
    "StreamRegisterJson",
    "StorePrefixes",
    "AddSynonyms",
    "GeneratePrefixes",
  ]);
  expect(needed.admin).toEqual([
    "RemoveSynonyms",
    "RemovePrefix",
    "DropContext",
    "CreateRegister",
    "AlterRegister",
    "ChangeLayout",
    "RenameRegister",
    "DropRegister",
    "AdoptTable",
    "CopyEntries",
    "Erase",
    "ListErasures",
    "Backup",
    "Restore",
    "Check",
    "Recover",
  ]);
});

it.each([false, true])(
  "asks the stated right for every HTTP route, with a public resolver %s",
  async (publicResolver) => {
    const { url, routes } = await serve({ tokens, publicResolver, resolverContexts: "default" });
    const paths = { download: "contexts/default", mapper: "sparql", resolver: "a:1", console: "" };
    const needed = {};
    for (const name of routes)
      needed[name] = await leastRight(async (headers) =>
        [401, 403].includes((await fetch(`${url}/${paths[name] ?? name}`, { headers })).status),
      );
    const resolving = publicResolver ? "open" : "read";
    expect(needed).toEqual({
      healthz: "open",
      readyz: "open",
      metrics: "read",
      download: "read",
      mapper: resolving,
      resolver: resolving,
      console: "open",
    });
  },
);

it("takes up a new file of tokens, keeps the old if it is bad, and logs none", async () => {
  const file = tempFile("tokens", `# pipelines\nwrite:${token("old")}\n`);
  const env = { IDEM_TOKENS: `read:${token("read")}` };
  const server = await spawnServer(
    ["--database-url", databaseUrl, "--schema", newSchema(), "--tokens-file", file, "--log-level", "trace"],
    { env },
  );
  const works = (name) =>
    sdk({ url: server.url, token: token(name) })
      .uris()
      .register("urn:a")
      .then(
        () => "yes",
        (error) => error.code,
      );
  expect([await works("old"), await works("new"), await works("read")]).toEqual([
    "yes",
    "unauthenticated",
    "permission_denied",
  ]);
  writeFileSync(file, token("bad"));
  await eventually(() => server.output.stderr).toContain("token 1 must be");
  expect(await works("old")).toBe("yes");
  renameSync(tempFile("tokens", `write:${token("new")}`), file);
  await eventually(() => works("new")).toBe("yes");
  expect(await works("old")).toBe("unauthenticated");
  expect(
    (await run(["lookup", "urn:a", "--url", server.url], { env: { IDEM_TOKEN: token("read") } })).stdout,
  ).toBe("1\turn:a\n");
  expect((await server.stop()).stderr).not.toContain("0123456789abcdef");
});

it("answers nothing from the SDK's cache once the server refuses to confirm it", async () => {
  let secret = token("write");
  const uris = sdk({ url: (await serve({ tokens })).url, token: () => secret }).uris();
  expect(await uris.register("urn:a")).toBe(1n);
  secret = "expired-0123456789abcdef";
  await eventually(() => uris.register("urn:a").catch(({ code }) => code)).toBe("unauthenticated");
});

it("does not listen beyond loopback with no authentication", async () => {
  expect((await failure(serve({ host: "0.0.0.0" }))).message).toContain("--allow-unauthenticated");
});

it("asks for the right also where a request has no body", async () => {
  // Connect takes a GET for an RPC that is marked as free of side effects.
  const method = UriService.method.resolveUris;
  const { idempotency } = method;
  method.idempotency = MethodOptions_IdempotencyLevel.NO_SIDE_EFFECTS;
  onTestFinished(() => {
    method.idempotency = idempotency;
  });
  const { url } = await serve({ tokens });
  const target = `${url}/idem.v1.UriService/ResolveUris?encoding=proto&message=%10%01`;
  await sdk({ url, token: token("write") })
    .uris()
    .register("urn:secret");
  const ask = async (right) => (await fetch(target, { headers: bearer(right) })).text();
  for (const right of [undefined, "wrong"]) expect(JSON.parse(await ask(right)).code).toBe("unauthenticated");
  expect(await ask("read")).toContain("urn:secret");
});

it("serves mutual TLS, and health checks to anyone", async () => {
  const ca = await authority();
  const [own, client, stranger] = [await ca.sign(), await ca.sign(), await (await authority("Other")).sign()];
  const { url } = await serve({ tlsCert: own.certFile, tlsKey: own.keyFile, tlsClientCa: ca.certFile });
  const register = (tls) => sdk({ url, tls, retry: once }).uris().register("urn:a");
  const known = sdk({ url, tls: { ca: ca.cert, cert: client.cert, key: client.key }, retry: once }).uris();
  expect([await known.register("urn:a"), await known.register("urn:b"), await known.resolve(1)]).toEqual([
    1n,
    2n,
    "urn:a",
  ]);
  expect((await failure(register({ ca: ca.cert }))).code).toBe("unauthenticated");
  expect((await failure(register({ ca: ca.cert, cert: stranger.cert, key: stranger.key }))).code).toMatch(
    /unauthenticated|unavailable/,
  );
  expect((await failure(register({}))).message).toContain("certificate");
  expect(
    await new Promise((resolve) =>
      get(`${url}/readyz`, { ca: ca.cert, agent: false }, (response) =>
        resolve(response.resume().statusCode),
      ),
    ),
  ).toBe(200);

  // This agent resumes its TLS session on each new connection.
  const agent = new Agent({ ca: ca.cert });
  for (let i = 0; i < 3; i++)
    expect(
      await new Promise((resolve) =>
        get(`${url}/metrics`, { agent }, (response) =>
          response.resume().on("end", () => resolve(response.statusCode)),
        ),
      ),
    ).toBe(401);

  const tls = { ca: ca.cert, key: client.key, cert: client.cert };
  expect(
    await sdk({ transport: grpcTransport({ urls: [url], tls }) })
      .uris()
      .lookup("urn:a"),
  ).toBe(1n);
  const flags = ["--url", url, "--client-cert", client.certFile, "--client-key", client.keyFile];
  expect((await run(["resolve", "1", ...flags, "--ca", ca.certFile])).stdout).toBe("1\turn:a\n");
  expect((await run(["resolve", "1", ...flags])).stderr).toContain("--ca");
});

it("refuses a certificate for another address, on both transports", async () => {
  const ca = await authority();
  const other = await ca.sign("127.0.0.2");
  const { url } = await serve({ tlsCert: other.certFile, tlsKey: other.keyFile });
  const credentials = grpc.credentials.createSsl(Buffer.from(ca.cert));
  for (const way of [
    { url, tls: { ca: ca.cert } },
    { transport: grpcTransport({ urls: [url], credentials }) },
  ]) {
    const register = sdk({ ...way, retry: once }).uris();
    expect((await failure(register.lookup("urn:a"))).message).toContain(
      "127.0.0.1 is not in the cert's list",
    );
  }
});
