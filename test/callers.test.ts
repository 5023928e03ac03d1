import { hash } from "node:crypto";
import { renameSync, writeFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { Code, createClient } from "@connectrpc/connect";
import { Kind } from "@idem/client/proto";
import { describe, expect, it } from "vitest";
import { httpRoutes } from "../packages/server/dist/endpoints/http-routes.js";
import { anonymous, Caller } from "../packages/server/dist/guards/access/caller.js";
import { sightOf } from "../packages/server/dist/guards/access/route-sight.js";
import { readAccessFile } from "../packages/server/dist/guards/access/secret-files.js";
import {
  collect,
  databaseUrl,
  eventually,
  failure,
  newSchema,
  rpcClients,
  run,
  sdk,
  serve,
  session,
  spawnServer,
  tempDir,
  tempFile,
  uris,
} from "./support/harness.js";
import { reflect } from "./support/reflect.js";

const secret = (name) => `${name}-0123456789abcdef`;
const as = (name) => ({ headers: { authorization: `Bearer ${secret(name)}` } });
const grant = (right, registers, contexts = []) => ({ right, registers, contexts });
const fileOf = (callers) =>
  JSON.stringify({
    callers: Object.entries({ root: [grant("admin", ["*"], ["*"])], ...callers }).map(([name, grants]) => ({
      name,
      token: secret(name),
      grants,
    })),
  });
const team = (right) => [grant(right, ["a_*"], ["a"])];
const teams = { admin: team("admin"), write: team("write"), read: team("read"), none: [] };

async function* each(requests) {
  yield* requests;
}

/** Team A has `a_1` and the context `a`. What is called `hidden` is another's, and the rules of two registers name it. */
async function serveTeams(callers = teams, flags = {}) {
  const accessFile = tempFile("access.json", fileOf(callers));
  const server = await serve({ accessFile, resolverContexts: "hidden,a,obo", ...flags });
  const client = (name) => sdk({ url: server.url, token: secret(name), retry: { retries: 0 } });
  const root = client("root");
  for (const context of ["a", "hidden"]) {
    const mappings = [{ prefix: `${context}x`, namespace: `https://example.org/${context}/` }];
    await server.prefix.storePrefixes({ context, mappings }, as("root"));
  }
  await root.admin.createRegister({ name: "a_1", kind: "uri" });
  await root.admin.createRegister({ name: "hidden", kind: "uri", contexts: ["hidden", "a"] });
  await root.uris("hidden").register("hiddenx:1");
  const get = async (path, name) => {
    const response = await fetch(server.url + path, { ...as(name), redirect: "manual" });
    return { status: response.status, text: await response.text() };
  };
  const regrant = (changed) => renameSync(tempFile("access.json", fileOf(changed)), accessFile);
  return { ...server, client, root, get, regrant };
}

describe("a caller who lacks a grant", () => {
  const kind = Kind.URI;
  const ALL = 'all registers ("*")';
  const register = (name) => `the register "${name}"`;
  const context = (name) => `the context "${name}"`;
  /** Each is the caller, its requests, and the right and the object that it is told of. */
  const lower = { read: "none", write: "read", admin: "write" };
  const on = (title, own, right, request) => [
    ["admin", [request("hidden")], right, title("hidden")],
    ["admin", [request("absent")], right, title("absent")],
    ["admin", [request("")], right, title("default")],
    [lower[right], [request(own)], right, title(own)],
  ];
  const ofRegister = (right) => on(register, "a_1", right, (register) => ({ register, kind }));
  const ofName = on(register, "a_1", "admin", (name) => ({ name, kind, newName: "a_2" }));
  const ofContext = (right) => on(context, "a", right, (context) => ({ context }));
  const ofContexts = (request = (contexts) => ({ contexts })) => [
    ...on(context, "a", "read", (name) => request(["obo", name])),
    ["admin", [request([])], "read", context("default")],
  ];
  const ofUris = (right) => [
    ...ofRegister(right),
    ...ofContexts((contexts) => ({ register: "a_1", curies: { contexts } })).filter(
      ([who]) => who === "admin",
    ),
  ];
  const byRules = (request) => ["admin", [request], "read", context("hidden")];
  const ruled = byRules({ register: "a_ruled", uris: ["hiddenx:1"] });
  const ofSelection = [
    ...on(register, "a_1", "admin", (name) => ({ registers: { names: [name] } })),
    ["admin", [{ registers: { names: ["a_1", "hidden"] } }], "admin", register("hidden")],
    ["admin", [{ registers: { kind } }], "admin", ALL],
    ["admin", [{}], "admin", ALL],
  ];
  const later = (first, request, right, object) => ["admin", [first, request], right, object];
  const refusals = {
    RegisterUris: [...ofUris("write"), ruled],
    StreamRegisterUris: [
      ...ofUris("write"),
      ruled,
      later({ register: "a_1" }, { register: "hidden" }, "write", register("hidden")),
    ],
    LookupUris: [...ofUris("read"), ruled],
    ResolveUris: ofUris("read"),
    ExportUris: ofUris("read"),
    RegisterJson: ofRegister("write"),
    StreamRegisterJson: ofRegister("write"),
    LookupJson: ofRegister("read"),
    ResolveJson: ofRegister("read"),
    ExportJson: ofRegister("read"),
    QueryJson: ofRegister("read"),
    StorePrefixes: ofContext("write"),
    AddSynonyms: ofContext("write"),
    GeneratePrefixes: ofContext("write"),
    RemoveSynonyms: ofContext("admin"),
    RemovePrefix: ofContext("admin"),
    DropContext: ofContext("admin"),
    LookupPrefixes: ofContexts(),
    ListPrefixes: ofContexts(),
    WatchPrefixes: ofContexts(),
    Convert: ofContexts(),
    StreamConvert: [
      ...ofContexts(),
      later({ contexts: ["a"], operation: 1 }, { contexts: ["hidden"] }, "read", context("hidden")),
    ],
    DiscoverNamespaces: [
      ["admin", [{ options: { knownContexts: ["hidden"] } }], "read", context("hidden")],
      later({ register: "a_1" }, { register: "hidden" }, "read", register("hidden")),
    ],
    CreateRegister: [
      ...ofName,
      ["admin", [{ name: "a_2", kind, rules: { contexts: ["obo", "hidden"] } }], "write", context("hidden")],
    ],
    AlterRegister: ofName,
    ChangeLayout: ofName,
    RenameRegister: [...ofName, ["admin", [{ name: "a_1", kind, newName: "b" }], "admin", register("b")]],
    DropRegister: ofName,
    Erase: ofName,
    ListErasures: ofName,
    AdoptTable: [["admin", [{ name: "a_2", kind }], "admin", ALL]],
    CopyEntries: [
      ...ofRegister("admin"),
      byRules({ register: "a_ruled", kind }),
      later({ register: "a_1", kind }, { table: { name: "uri_hidden" } }, "admin", ALL),
    ],
    Backup: [
      ...ofSelection,
      byRules({ registers: { names: ["a_ruled"] } }),
      byRules({ registers: { names: ["a_1", "a_ruled"] } }),
      ["registers", [{}], "admin", 'all contexts ("*")'],
      ["registers", [{ registers: { kind } }], "read", context("hidden")],
    ],
    Restore: [
      ["admin", [], "admin", ALL],
      ["admin", [{ registers: { names: ["a_2"] } }], "admin", ALL],
      ["registers", [{}], "admin", 'all contexts ("*")'],
    ],
    Check: ofSelection,
    Recover: [...ofSelection, ["admin", [{ registers: { names: ["a_1"] }, aboveId: 5n }], "admin", ALL]],
    GetStats: [["admin", [{ exact: true }], "read", ALL]],
  };
  /** These answer every caller, with what it may see. */
  const narrowed = ["ListContexts", "ListRegisters", "GetStats", "GetCaller", "ServerReflectionInfo"];

  it("is refused by every RPC, with the right and its object, or sees nothing of others in the answer", async () => {
    const { url, transport, root } = await serveTeams({ ...teams, registers: [grant("admin", ["*"])] });
    const services = await reflect(url, as("none").headers);
    const call = (method, who, requests) => {
      const streams = /^(client|bidi)/.test(method.methodKind);
      const rpc = createClient(method.parent, transport)[method.localName];
      const answer = rpc(streams ? each(requests) : requests[0], as(who));
      return answer instanceof Promise ? answer : collect(answer);
    };
    const methods = services.filter(({ name }) => name !== "Health").flatMap(({ methods }) => methods);
    for (const method of methods) {
      expect((await failure(call(method, "stranger", [{}]))).code, method.name).toBe(Code.Unauthenticated);
      if (!narrowed.includes(method.name)) continue;
      const answer = await call(method, "admin", [{}]);
      expect(JSON.stringify(answer, (_, value) => (typeof value === "bigint" ? 0 : value))).not.toMatch(
        /hidden|default/,
      );
    }
    await root.admin.createRegister({ name: "a_ruled", kind: "uri", contexts: ["hidden"] });
    for (const method of methods.filter(({ name }) => name in refusals || !narrowed.includes(name))) {
      expect(refusals[method.name], `${method.name} is not covered`).toBeDefined();
      for (const [who, requests, right, object] of refusals[method.name]) {
        const { code, rawMessage } = await failure(call(method, who, requests));
        expect([code, rawMessage], method.name).toEqual([
          Code.PermissionDenied,
          `this needs the right "${right}" on ${object}, which the caller "${who}" does not have`,
        ]);
      }
    }
  });

  it("is refused by every route, or sees nothing of others in the answer", async () => {
    const { routes, get } = await serveTeams();
    const query = "select * { <https://example.org/hidden/1> <http://www.w3.org/2002/07/owl#sameAs> ?o }";
    // The path, the status for team A, and whether the owner finds there what team A must not.
    const cases = {
      healthz: [["/healthz", 200]],
      readyz: [["/readyz", 200]],
      console: [["/console/none", 404]],
      metrics: [["/metrics", 200, /hidden|default|root|idem_pool|rpc_server/]],
      download: [
        ["/contexts/obo,hidden", 403, /hiddenx/],
        ["/contexts/absent", 403],
        ["/contexts/a,obo", 200],
      ],
      mapper: [[`/sparql?query=${encodeURIComponent(query)}`, 200, /hidden/]],
      resolver: [
        ["/hiddenx:1", 422, /example.org/],
        ["/hiddeny:1", 422, /hiddenx/],
        ["/ax:1", 302],
      ],
    };
    expect(Object.keys(cases).sort()).toEqual(routes.toSorted());
    for (const [path, status, hidden] of Object.values(cases).flat()) {
      const answer = await get(path, "admin");
      expect(answer.status, path).toBe(status);
      if (!hidden) continue;
      expect(answer.text).not.toMatch(hidden);
      expect((await get(path, "root")).text).toMatch(hidden);
    }
  });
});

it("lets a team work within its grants, and shows it no more", async () => {
  const { url, client, root, prefix, schema } = await serveTeams();
  const { admin } = client("admin");
  await admin.createRegister({ name: "a_2", kind: "uri", contexts: ["a", "obo"] });
  expect(await client("write").uris("a_2").register("ax:1")).toBe(1n);
  expect(await client("none").prefixes("merged.oak").convert("expand", ["GO:1"])).toHaveLength(1);
  expect(await client("read").admin.whoAmI()).toEqual({ name: "read", grants: team("read") });
  const stats = await admin.stats();
  expect([stats.registers.map(({ name }) => name), stats.pool.queries]).toEqual([["a_1", "a_2"], 0]);
  expect((await root.admin.stats()).pool.queries).toBeGreaterThan(0);
  await admin.createRegister({ name: "a_terms", kind: "uri", syntax: "term" });
  const turtle = tempFile("a.ttl", '@prefix ex: <https://example.com/> . ex:a ex:b "c" .');
  for (const [who, ...args] of [
    ["none", "stats"],
    ["none", "registers", "list"],
    ["read", "lookup", "ax:1", "--register", "a_2"],
    ["write", "ingest", tempFile("uris.txt", "ax:2\n"), "--register", "a_2"],
    ["write", "encode", turtle, "--register", "a_terms", "--store-prefixes", "a"],
    ["read", "export", "--register", "a_2", "--context", "a"],
    ["read", "prefixes", "list", "--context", "a"],
    ["admin", "erase", "1", "--yes", "--register", "a_2"],
    ["read", "mirror", tempDir(), "--register", "a_2"],
    ["admin", "check", "--register", "a_2"],
    ["admin", "backup", tempFile("backup", ""), "--register", "a_2"],
  ])
    expect(await run([...args, "--url", url], { env: { IDEM_TOKEN: secret(who) } })).toMatchObject({
      code: 0,
    });
  await admin.dropRegister({ name: "a_2", kind: "uri" });

  const drop = async (who) => (await failure(prefix.dropContext({ context: "a" }, as(who)))).rawMessage;
  expect(await drop("root")).toContain('register "hidden"');
  expect(await drop("admin")).toMatch(/^a register's rules need this context as it is/);

  // The first release let a stored context have this name.
  await (await session())(
    `insert into ${schema}.prefix_contexts (name, version) values ('merged.oak', gen_random_uuid())`,
  );
  expect((await failure(prefix.listPrefixes({ contexts: ["merged.oak"] }, as("none")))).code).toBe(
    Code.PermissionDenied,
  );
});

it("tells of the indexes that are opening only to a caller who may read every register", async () => {
  const status = { isReady: async () => true, isReadOnly: () => false, opening: () => ["hidden"] };
  const readyz = httpRoutes({}, { disableConsole: true }, status).find(({ name }) => name === "readyz");
  const bodyFor = async (caller) => (await readyz.answer({ sight: sightOf({ caller }) })).body;
  const callers = [anonymous, new Caller("a", team("admin")), new Caller("all", "read")];
  expect(await Promise.all(callers.map(bodyFor))).toEqual(["ready\n", "ready\n", "ready\nhidden\n"]);
});

it("does not let one team's recovery end another's wait for a restore", async () => {
  const { admin, uri } = await serve({
    accessFile: tempFile("access.json", fileOf(teams)),
    awaitRestore: true,
  });
  await admin.createRegister({ name: "a_1", kind: Kind.URI }, as("admin"));
  const recover = (who) => admin.recover({ registers: { names: ["a_1"] } }, as(who));
  const begin = async (name) => {
    await admin.createRegister({ name, kind: Kind.URI }, as("root"));
    return uri.registerUris({ register: name, uris: ["urn:a"] }, as("root"));
  };
  expect((await failure(recover("admin"))).rawMessage).toContain('"admin" on all registers');
  expect((await failure(begin("b"))).rawMessage).toContain("awaits a restore");
  await recover("root");
  expect((await begin("c")).ids).toEqual([1n]);
});

it("lets a reader resolve in a register whose rules it may not read", async () => {
  const { client, uri } = await serveTeams({ read: [grant("read", ["hidden"])] });
  expect(await client("read").uris("hidden").resolve(1)).toBe("https://example.org/hidden/1");
  expect((await uri.lookupUris({ register: "hidden" }, as("read"))).ids).toEqual([]);
});

it("ends the streams of a caller whose grant goes, idle or not, and no others", async () => {
  const { uri, prefix, admin, client, root, regrant } = await serveTeams({
    lost: team("admin"),
    gone: team("admin"),
    kept: team("admin"),
  });
  const feed = (first) => {
    const requests = new PassThrough({ objectMode: true });
    requests.write(first);
    return requests;
  };
  const open = async (who, requests = feed({ register: "a_1" })) => {
    const streams = [
      uri.streamRegisterUris(requests, as(who)),
      uri.exportUris({ register: "a_1", follow: true }, as(who)),
      prefix.watchPrefixes({ contexts: ["a"] }, as(who)),
    ].map((stream) => stream[Symbol.asyncIterator]());
    await Promise.all(streams.map((stream) => stream.next()));
    return streams;
  };
  const codesOf = (streams) =>
    Promise.all(
      streams.map(async (stream) => (await failure(collect({ [Symbol.asyncIterator]: () => stream }))).code),
    );
  const cached = client("lost").uris("a_1");
  await cached.register("urn:a");
  const requests = feed({ register: "a_1" });
  const [lost, gone, [kept]] = [await open("lost"), await open("gone"), await open("kept", requests)];
  await root.admin.createRegister({ name: "a_2", kind: "uri" });
  const entries = feed({ register: "a_2", kind: Kind.URI, ids: [1n], values: ["urn:copied"] });
  const copy = failure(admin.copyEntries(entries, as("lost")));

  regrant({ lost: [grant("admin", ["b"])], kept: team("write") });
  expect(await codesOf(lost)).toEqual(Array(3).fill(Code.PermissionDenied));
  expect(await codesOf(gone)).toEqual(Array(3).fill(Code.Unauthenticated));
  expect((await copy).code).toBe(Code.PermissionDenied);
  expect(await root.uris("a_2").lookup("urn:copied")).toBeUndefined();
  await eventually(() => cached.lookup("urn:a").catch(({ code }) => code)).toBe("permission_denied");
  requests.end({ register: "a_1", uris: ["urn:a"] });
  expect((await kept.next()).value.ids).toEqual([1n]);
});

describe("the access file", () => {
  const one = (caller) =>
    JSON.stringify({ callers: [{ name: "a", token: secret("a"), grants: [], ...caller }] });
  const two = (second) =>
    JSON.stringify({ callers: [JSON.parse(one()).callers[0], { grants: [], ...second }] });

  it.each([
    ["", "line 1, column 1:"],
    [`{\n "callers": [{ "token": ${secret("a")} }]}`, "line 2, column 25:"],
    ['{"callers": [{ "name": "{", "grants": [{}],\n "n\\u0061me": "b" }]}', "line 2, column 2: this key is"],
    ["[]", "the file must be an object"],
    ["{}", "callers must be a list"],
    [one({ [secret("a")]: 1 }), "callers[0] has an unknown key"],
    [one({ name: "a b" }), "callers[0].name must be"],
    [one({ token: "short" }), "callers[0].token must be"],
    [one({ token: `sha256:${secret("a")}` }), "callers[0].token must be"],
    [one({ token: `sha256:${hash("sha256", "")}` }), "an empty secret"],
    [one({ grants: [grant(secret("a"), ["a"])] }), "callers[0].grants[0].right must be"],
    [one({ grants: [grant("read", "a")] }), "callers[0].grants[0].registers must be a list"],
    [one({ grants: [grant("read", [], ["a", "(b"])] }), "callers[0].grants[0].contexts[1] must be"],
    [one({ grants: [{ right: "read", register: ["a"] }] }), 'grants[0] has the unknown key "register"'],
    [one({ grants: [{ right: "read" }] }), "callers[0].grants[0] must name"],
    [two({ name: "a", token: secret("b") }), "callers[1].name is that of an earlier"],
    [
      two({ name: "b", token: `sha256:${hash("sha256", secret("a"))}` }),
      "callers[1].token is that of an earlier",
    ],
  ])("names the place of the fault in %s, and no secret", (text, place) => {
    expect(() => readAccessFile(text)).toThrow(place);
    expect(() => readAccessFile(text)).not.toThrow("0123456789");
  });

  it("has patterns that fit whole names", () => {
    const [caller] = readAccessFile(one({ grants: [grant("write", ["a_*", "b"], ["x.y", "*-z"])] })).values();
    const fitting = (on, names) => names.filter((name) => caller.may("read", on, name));
    expect(fitting("register", ["a_", "a_1", "ba_1", "b", "bb", "b\n", "*", "x.y"])).toEqual([
      "a_",
      "a_1",
      "b",
    ]);
    expect(fitting("context", ["x.y", "x-y", "a-z", "a-zz", "b"])).toEqual(["x.y", "a-z"]);
  });
});

it("keeps a record and counts by caller, over two workers and beside a token file", async () => {
  const hashed = fileOf(teams).replace(secret("admin"), `sha256:${hash("sha256", secret("admin"))}`);
  const accessFile = tempFile("access.json", hashed);
  const tokensFile = tempFile("tokens", `read:${secret("old")} admin:${secret("read")}`);
  const server = await spawnServer([
    ...["--database-url", databaseUrl, "--schema", newSchema(), "--workers", "2", "--cors-origin", "*"],
    ...["--access-file", accessFile, "--tokens-file", tokensFile],
  ]);
  const [first, second] = [rpcClients(server.url), rpcClients(server.url)];
  const key = { name: "a_1", kind: Kind.URI };
  await first.admin.createRegister(key, as("admin"));
  await second.uri.registerUris({ register: "a_1", uris: [...uris(3), ...uris(3)] }, as("write"));
  await first.uri.registerUris({ register: "a_1", uris: uris(5) }, as("write"));
  writeFileSync(accessFile, `{${secret("admin")}`);
  await eventually(() => server.output.stderr).toContain("cannot use --access-file: line 1, column 2");
  await second.admin.erase({ ...key, ids: [1n, 2n], block: true }, as("admin"));
  const mappings = [{ prefix: "x", namespace: "https://example.org/x/" }];
  await first.prefix.storePrefixes({ context: "a", mappings }, as("write"));
  await collect(first.admin.check({ registers: { names: ["a_1"] } }, as("admin")));
  await failure(
    first.admin.copyEntries(
      each([{ ...key, register: "a_1", ids: [9n], values: ["example.org"] }]),
      as("admin"),
    ),
  );
  await failure(first.admin.dropRegister(key, as("read")));
  await failure(first.uri.lookupUris({ register: "https://example.org/" }, as("read")));
  await failure(first.uri.registerUris({}, as("old")));
  await fetch(`${server.url}/contexts/a`, as("stranger"));

  const metrics = async (who) => (await fetch(`${server.url}/metrics`, as(who))).text();
  for (const who of ["old", "write"]) {
    await eventually(() => metrics(who)).toMatch(
      /^idem_caller_values_created_total\{caller="write",register="a_1".* 5$/m,
    );
    await eventually(() => metrics(who)).toMatch(
      /^idem_caller_calls_total\{caller="write",outcome="ok".* \d+$/m,
    );
  }
  const { stderr } = await server.stop();
  expect(stderr).not.toMatch(/0123456789abcdef|example\.org/);
  const lines = stderr
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const registers = ["a_1"];
  const denied = { outcome: "permission_denied", level: "warn" };
  expect(lines.filter(({ msg }) => msg === "audit")).toMatchObject([
    {
      action: "CreateRegister",
      caller: "admin",
      registers,
      kind: "uri",
      outcome: "ok",
      address: "127.0.0.1",
    },
    { action: "Erase", caller: "admin", registers, count: 2, ids: ["1", "2"], block: true, erased: 2 },
    { action: "StorePrefixes", caller: "write", contexts: ["a"], stored: 1, outcome: "ok" },
    { action: "Check", caller: "admin", registers, outcome: "ok" },
    { action: "CopyEntries", caller: "admin", registers, outcome: "invalid_argument" },
    { action: "DropRegister", caller: "read", ...denied, needed: { right: "admin", register: "a_1" } },
    { action: "LookupUris", ...denied, registers: ["(invalid)"] },
    { action: "RegisterUris", caller: "tokens-file:1", ...denied, needed: { right: "write" } },
    { action: "download", caller: "(anonymous)", outcome: "unauthenticated" },
  ]);
});

it("counts a created value once in blocks, and for JSON", async () => {
  const { client, get } = await serveTeams();
  const idem = client("admin");
  await idem.admin.createRegister({ name: "a_1", kind: "json", layout: "blocks" });
  await idem.jsonText("a_1").registerMany(["1", "1.0", "2"]);
  await idem.jsonText("a_1").registerMany(["3", "2"]);
  expect((await get("/metrics", "admin")).text).toMatch(
    /^idem_caller_values_created_total\{caller="admin",register="a_1",kind="json".* 3$/m,
  );
});

it("has the command name the missing right for a register that it cannot see", async () => {
  const { url } = await serve({ accessFile: tempFile("access.json", fileOf(teams)) });
  for (const args of [["encode"], ["erase", "1"], ["registers", "drop", "default"]]) {
    const { stderr } = await run([...args, "--url", url], { env: { IDEM_TOKEN: secret("admin") } });
    expect(stderr).toMatch(/needs the right "read" on the register "(terms|default)"/);
  }
});
