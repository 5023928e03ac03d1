import { expect, it } from "vitest";
import { failure, serve } from "./support/harness.js";

const APP = "https://app.example.org";
const TOKEN = "0123456789abcdef";
const REGISTER = "/idem.v1.UriService/RegisterUris";

const preflight = (url, origin) =>
  fetch(url, {
    method: "OPTIONS",
    headers: {
      origin,
      "access-control-request-method": "POST",
      "access-control-request-headers": "authorization,content-type",
    },
  });
const write = (url, headers) =>
  fetch(url + REGISTER, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: '{"uris":["urn:page"]}',
  });
const outcomeOf = ({ status, headers }) => [status, headers.get("access-control-allow-origin")];

it("allows no origin by default", async () => {
  const { url } = await serve();
  expect(outcomeOf(await preflight(url + REGISTER, APP))[1]).toBeNull();
  expect(outcomeOf(await write(url, { origin: APP }))).toEqual([403, null]);
});

it("lets a named origin use RPCs and routes, and no other", async () => {
  const { url, idem } = await serve({ corsOrigin: "http://localhost:5173, HTTPS://App.example.org:443/" });
  for (const origin of ["http://app.example.org", `${APP}:8443`, `${APP}.other.example`, "null"]) {
    expect(outcomeOf(await preflight(url + REGISTER, origin))[1]).toBeNull();
    const refused = await write(url, { origin });
    expect([...outcomeOf(refused), refused.headers.get("vary")]).toEqual([403, null, "origin"]);
  }
  expect(await idem.uris().lookup("urn:page")).toBeUndefined();

  for (const path of [REGISTER, "/sparql"]) {
    const answer = await preflight(url + path, APP);
    expect(outcomeOf(answer)).toEqual([204, APP]);
    expect(answer.headers.get("access-control-allow-headers")).toBe("authorization,content-type");
  }
  const written = await write(url, { origin: APP });
  expect(outcomeOf(written)).toEqual([200, APP]);
  expect(written.headers.get("access-control-expose-headers")).toMatch(/Grpc-Status,/i);
  const query = "SELECT * { <urn:a> <http://www.w3.org/2002/07/owl#sameAs> ?o }";
  const mapped = await fetch(`${url}/sparql?${new URLSearchParams({ query })}`, { headers: { origin: APP } });
  expect([...outcomeOf(mapped), mapped.headers.get("vary")]).toEqual([200, APP, "accept, origin"]);
});

it("takes * only with tokens, and then still asks for one", async () => {
  expect((await failure(serve({ corsOrigin: "*" }))).message).toMatch(
    /name the origins, or give --tokens-file/,
  );
  const { url } = await serve({ corsOrigin: "*", tokens: `write:${TOKEN}` });
  expect(outcomeOf(await preflight(url + REGISTER, APP))).toEqual([204, APP]);
  expect(outcomeOf(await write(url, { origin: APP }))).toEqual([401, APP]);
  expect(outcomeOf(await write(url, { origin: APP, authorization: `Bearer ${TOKEN}` }))).toEqual([200, APP]);
});

it.each(["app.example.org", `${APP}/page`, "https://*.example.org", "null", `${APP},*`])(
  "refuses %s as an origin",
  async (corsOrigin) => {
    expect((await failure(serve({ corsOrigin }))).message).toMatch(/^--cors-origin must be origins such as/);
  },
);
