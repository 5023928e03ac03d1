import { readPrefixes } from "@idem/client/prefixes";
import { beforeAll, expect, it } from "vitest";
import { eventually, serve, sharedServer } from "./support/harness.js";

const flags = { resolverContexts: "default,obo" };
const server = sharedServer(flags);
const get = (path, init) => fetch(server.url + path, { redirect: "manual", ...init });
beforeAll(async () => {
  await server.idem.prefixes().store([
    {
      prefix: "ex",
      namespace: "https://example.org/",
      namespaceSynonyms: ["http://example.org/", "urn:not an iri:", "urn:100%:"],
    },
    { prefix: "bare", namespace: "https://bare.example" },
    { prefix: "js", namespace: "javascript:" },
    { prefix: "3D", namespace: "https://3d.example/" },
  ]);
});

it.each([
  ["/GO:0032571", 302, "http://purl.obolibrary.org/obo/GO_0032571"],
  ["/ex:10.1000/a:b/c", 302, "https://example.org/10.1000/a:b/c"],
  ["/ex%3A%C3%A9%2Fa", 302, "https://example.org/%C3%A9/a"],
  ["/ex:a%0D%0ASet-Cookie:%20a", 302, "https://example.org/a%0D%0ASet-Cookie:%20a"],
  ["/ex:50%25", 302, "https://example.org/50%25"],
  ["/ex:a%26b%3Fc%23d%2Fe&f", 302, "https://example.org/a%26b%3Fc%23d%2Fe&f"],
  ["/ex:%2541", 302, "https://example.org/%2541"],
  ["/bare:/a", 302, "https://bare.example/a"],
  ["/bare:.other.example", 400, null],
  ["/bare:@other.example", 400, null],
  ["/bare:%5C@other.example", 400, null],
  ["/bare::8080", 400, null],
  ["/js:alert(1)", 422, null],
  ["/ex:%FF", 400, null],
  ["/nothing", 404, null],
])("resolves %s with %i", async (path, status, location) => {
  const response = await get(path);
  expect([response.status, response.headers.get("location")]).toEqual([status, location]);
});

it("suggests near matches for an unknown prefix", async () => {
  const response = await get("/chebbi:1");
  expect([response.status, (await response.json()).suggestions[0]]).toEqual([422, "CHEBI"]);
  expect((await (await get("/GOO:1")).json()).suggestions).toContain("GO");
});

it("gives a context in each format", async () => {
  for (const format of ["plain", "extended", "jsonld", "shacl", "tsv", "turtle", "sparql", "yaml"]) {
    const response = await get(`/contexts/default,obo?format=${format}`);
    expect(readPrefixes(await response.text(), { format }).expand("ex:1"), format).toBe(
      "https://example.org/1",
    );
    if (format === "turtle") expect(response.headers.get("idem-omitted-records")).toBe("1");
  }
  expect([(await get("/contexts/none")).status, (await get("/contexts/obo?format=x")).status]).toEqual([
    404, 400,
  ]);
});

const OWL = "PREFIX owl: <http://www.w3.org/2002/07/owl#> PREFIX e: <http://example.org/> ";
const ask = (query, accept = "text/csv") =>
  get(`/sparql?${new URLSearchParams({ query: OWL + query })}`, { headers: { accept } });

it.each([
  ["SELECT ?o { e:1 owl:sameAs ?o }", "o https://example.org/1 http://example.org/1"],
  ["SELECT * { ?s owl:sameAs e:a\\-b } LIMIT 1", "s https://example.org/a-b"],
  ["SELECT DISTINCT ?s { VALUES ?s { e:1 <urn:none> 'x' } ?s owl:sameAs ?o }", "s http://example.org/1"],
  [
    "SELECT ?n ?s { { ?s owl:sameAs ?o } } OFFSET 1 VALUES (?o ?n) { (e:2 'a,b') }",
    'n,s "a,b",http://example.org/2',
  ],
  ["ASK { e:1 owl:sameAs <https://example.org/1> }", "boolean true"],
  ["ASK { e:1 owl:sameAs e:2 }", "boolean false"],
])("answers %s", async (query, rows) => {
  expect((await (await ask(query)).text()).trim().split("\r\n").join(" ")).toBe(rows);
});

it("takes a posted query, and answers in JSON and XML", async () => {
  const query = `${OWL}SELECT ?o { <http://example.org/a&b> owl:sameAs ?o } LIMIT 1`;
  const form = await get("/sparql", { method: "POST", body: new URLSearchParams({ query }) });
  expect(await form.json()).toEqual({
    head: { vars: ["o"] },
    results: { bindings: [{ o: { type: "uri", value: "https://example.org/a&b" } }] },
  });
  const headers = { "content-type": "application/sparql-query", accept: "application/sparql-results+xml" };
  expect(await (await get("/sparql", { method: "POST", headers, body: query })).text()).toContain(
    '<binding name="o"><uri>https://example.org/a&#38;b</uri></binding>',
  );
  expect((await get("/sparql", { method: "POST", headers, body: " ".repeat(300_000) })).status).toBe(413);
});

it("knows owl: undeclared, answers text/xml, and refuses two queries", async () => {
  const query = new URLSearchParams({ query: "ASK { <http://example.org/1> owl:sameAs ?o }" });
  const response = await get(`/sparql?${query}`, { headers: { accept: "text/xml" } });
  expect(await response.text()).toContain("<boolean>true</boolean>");
  expect((await get(`/sparql?${query}&${query}`)).status).toBe(400);
  expect((await get(`/sparql?${query}`, { method: "POST", body: query })).status).toBe(400);
});

it.each([
  ["SELECT * { ?s owl:sameAs ?o }", "neither side bound"],
  ["SELECT * { e:1 ?p ?o }", "other than owl:sameAs"],
  ["SELECT * { e:1 owl:sameAs ?o FILTER(?o != e:1) }", "FILTER is not supported"],
  ["SELECT (COUNT(*) AS ?n) { e:1 owl:sameAs ?o }", "an expression"],
  ["SELECT * { e:1 owl:sameAs+ ?o }", "path"],
  ["CONSTRUCT WHERE { e:1 owl:sameAs ?o }", "CONSTRUCT"],
  ["DELETE WHERE { ?s ?p ?o }", "an update"],
  [
    `SELECT * { VALUES (${[..."abcdefghijklmnopq"].map((name) => `?${name} `).join("")}) {} }`,
    "over 16 variables",
  ],
  ["SELECT {", "not valid SPARQL"],
])("refuses %s", async (query, cause) => {
  const response = await ask(query);
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(cause)]);
});

it("times each route, under labels that a caller cannot make up", async () => {
  const { url } = await serve(flags);
  const get = (path, init) => fetch(url + path, { redirect: "manual", ...init });
  for (const path of ["/GO:1", "/GO:2", "/nowhere:1", "/healthz", "/no/such/route"])
    await (await get(path)).text();
  await (await get("/healthz", { method: "PURGE" })).text();
  const counts = async () => {
    const metrics = await (await get("/metrics")).text();
    const label = (line, name) => new RegExp(`${name}="([^"]*)"`).exec(line)?.[1] ?? "-";
    return (metrics.match(/^http_server_request_duration_count.*/gm) ?? [])
      .filter((line) => label(line, "http_route") !== "metrics")
      .map((line) =>
        [...["method", "route", "status_code"].map((name) => label(line, name)), line.at(-1)].join(" "),
      )
      .sort();
  };
  await eventually(counts).toEqual([
    "GET - 404 1",
    "GET healthz 200 1",
    "GET resolver 302 2",
    "GET resolver 422 1",
    "_OTHER healthz 405 1",
  ]);
});
