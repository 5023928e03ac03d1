import { once } from "node:events";
import { readFileSync } from "node:fs";
import net from "node:net";
import { describe, expect, it } from "vitest";
import { authority } from "./support/certificates.js";
import { transports } from "./support/clients.js";
import { blockWriters, collect, eventually, failure, run, sdk, serve, website } from "./support/harness.js";

const TOKEN = "0123456789abcdef";
const retry = { retries: 2, delayMs: 1 };

async function closedPort() {
  const server = net.createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return `http://127.0.0.1:${port}`;
}

async function serveTls() {
  const { certFile, keyFile } = await (await authority()).sign("127.0.0.1");
  return serve({ tlsCert: certFile, tlsKey: keyFile });
}

describe.each(Object.entries(transports))("over %s", (_, connect) => {
  const messageFrom = async (url) => {
    const error = await failure(connect(url, { retry }).uris().register("urn:a"));
    expect(error.code).toBe("unavailable");
    return error.message.replace(url, "URL");
  };

  it("says where it found no server, and what to do", async () => {
    const url = await closedPort();
    expect(await messageFrom(url)).toBe(
      "no server at URL in 3 attempts (ECONNREFUSED); start one with `idem serve`, or check the URL",
    );
    const idem = connect(url, { retry });
    for (const call of [() => collect(idem.uris().export()), () => idem.prefixes().discover(["urn:a"])])
      expect((await failure(call())).message).toContain(url);
  });

  it("tells of the wrong scheme, and of a certificate that it does not trust", async () => {
    const [plain, secure] = [await serve(), await serveTls()];
    expect(await messageFrom(plain.url.replace("http", "https"))).toBe(
      "TLS to URL failed: it speaks plain HTTP; use http://, or serve with --tls-cert",
    );
    expect(await messageFrom(secure.url.replace("https", "http"))).toMatch(
      /^no answer from URL in 3 attempts .* whether it needs https:\/\/$/,
    );
    expect(await messageFrom(secure.url)).toMatch(/^TLS to URL failed: .*certificate.*private authority/);
  });

  it("gives the reason for silence as a code", async () => {
    const reasonAt = async (url, options) =>
      (await failure(connect(url, { retry, ...options }).admin.stats())).unreachable;
    expect(await reasonAt(`${await closedPort()}/tls/certificate`)).toBe("absent");
    expect(await reasonAt((await serveTls()).url)).toBe("tls");
    expect(await reasonAt((await website({})).url)).toBe("other");
    expect(await reasonAt((await serve({ tokens: `read:${TOKEN}` })).url)).toBeUndefined();
  });

  it("asks an async function for the token of each request", async () => {
    const { url } = await serve({ tokens: `write:${TOKEN}` });
    const tokens = ["expired", TOKEN];
    const uris = connect(url, { token: async () => tokens.shift() }).uris();
    expect(await failure(uris.register("urn:a"))).toMatchObject({ message: "the token is not valid" });
    expect(await uris.register("urn:a")).toBe(1n);
  });

  it("fails the calls under way when it is closed", async () => {
    const { url, schema } = await serve();
    const writers = await blockWriters(schema);
    const idem = connect(url);
    const failed = failure(idem.uris().register("urn:a"));
    await eventually(writers.waiting).toBe(1);
    idem.close();
    expect(await failed).toMatchObject({ code: "canceled", message: "the client is closed" });
    await writers.release();
  });
});

it("says that a web site is not Idem", async () => {
  const { url } = await website({});
  for (const connect of Object.values(transports))
    expect((await failure(connect(url, { retry }).admin.stats())).message).toMatch(/check that .*Idem/);
  const site = await website({ "/idem.v1.AdminService/GetStats": "<!doctype html>" });
  expect((await failure(transports.fetch(site.url).admin.stats())).message).toContain("answered HTTP 200");
});

it("fails a call whose token function fails, or never answers", async () => {
  const url = await closedPort();
  const cause = new Error("the vault is sealed");
  const failing = sdk({ url, token: () => Promise.reject(cause) });
  expect(await failure(failing.admin.stats())).toMatchObject({ code: "unauthenticated", cause });
  const silent = sdk({ url, token: () => new Promise(() => {}), retry: { attemptTimeoutMs: 20 } });
  expect(await failure(silent.admin.stats())).toMatchObject({ code: "deadline_exceeded" });
});

it("lets the command tell a missing server from TLS that failed, whatever words the URL holds", async () => {
  const said = async (url) => (await run(["registers", "list", "--url", url])).stderr.replace(url, "URL");
  for (const path of ["/tls", "/database"])
    expect(await said((await closedPort()) + path)).toBe(
      "idem: no server at URL; start one with `idem serve`\n",
    );
  expect(await said((await serveTls()).url)).toMatch(/^idem: TLS to URL failed: unable to verify .*--ca\n$/);
});

it("tells a certificate for another name, and a key that cannot be read, by their codes", async () => {
  const ca = await authority();
  const { certFile, keyFile, cert } = await ca.sign("192.0.2.1");
  const { url } = await serve({ tlsCert: certFile, tlsKey: keyFile });
  for (const tls of [{ ca: readFileSync(ca.certFile) }, { cert, key: "no key" }])
    expect(await failure(sdk({ url, tls }).admin.stats())).toMatchObject({ unreachable: "tls" });
});

it("passes on the server's request for a token, by which the console knows to ask for one", async () => {
  const { url } = await serve({ tokens: `read:${TOKEN}` });
  const { cause } = await failure(transports.fetch(url).admin.stats());
  expect(cause.metadata.get("www-authenticate")).toBe("Bearer");
});
