import { once } from "node:events";
import { chmodSync } from "node:fs";
import net from "node:net";
import { join } from "node:path";
import { openDatabase, readNamespaces } from "@idem/server";
import { resolveSettings, serverSettings } from "@idem/server/settings";
import { expect, it, onTestFinished, vi } from "vitest";
import { authority } from "../support/certificates.js";
import { eventually, failure, range, run, serve, session, tempDir, tempFile } from "../support/harness.js";
import { freePort, ownPostgres } from "../support/postgres.js";

const serveOn = (databaseUrl, flags) =>
  serve({ databaseUrl, schema: "idem", connectRetries: 0, cacheEntries: 0, ...flags });
const urlOf = (ports, query) =>
  `postgres://idem@${ports.map((port) => `127.0.0.1:${port}`).join(",")}/postgres?${query}`;

/** A table for `readNamespaces`, whose one row describes the connection that reads it. */
const WHO_AM_I = `create view who as select 'who' as prefix, concat_ws('|', current_database(), current_user,
  current_setting('application_name'), current_setting('work_mem')) as uri; grant select on who to public`;
const WHERE_AM_I = "create view who as select 'who' as prefix, current_setting('port') as uri";

async function ask(url, env = {}) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  try {
    return (await readNamespaces(url, "who"))[0].namespace;
  } catch (error) {
    return error.message;
  } finally {
    vi.unstubAllEnvs();
  }
}

async function primaryAndStandby() {
  const primary = await ownPostgres();
  await (await session(primary.url))(WHERE_AM_I);
  await primary.stop();
  const standby = await ownPostgres({
    copyOf: primary,
    files: { "standby.signal": "" },
    settings: { primary_conninfo: `host=127.0.0.1 port=${primary.port} user=idem` },
  });
  await primary.start();
  return { primary, standby };
}

/** How often a start that fails has waited for the database, of two times at most. */
async function waitsOn(databaseUrl) {
  const flags = { databaseUrl, connectRetries: 2, connectDelay: "1ms" };
  const log = { info: vi.fn(), warn: vi.fn(), debug: vi.fn() };
  const error = await failure(openDatabase(resolveSettings(serverSettings, flags, {}), log));
  expect(error.message).toContain("cannot use the database");
  return log.warn.mock.calls.length;
}

/** Takes connections, and says nothing but `answer`. Then it hands the socket to `next`. */
async function fakeServer(answer = "", next = (_socket) => {}) {
  const heard = [];
  const server = net.createServer((socket) => {
    socket.on("error", () => {}).on("data", (chunk) => heard.push(chunk.toString()));
    socket.once("data", () => {
      socket.write(answer);
      next(socket);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { port: server.address().port, heard };
}

it("keeps its IDs in the database that ?dbname= names", async () => {
  const postgres = await ownPostgres();
  const sql = await session(postgres.url);
  await sql("create database prod");
  await (await serveOn(`${postgres.url}?dbname=prod`)).idem.uris().register("urn:a");
  const prod = await session(postgres.url.replace(/postgres$/, "prod"));
  expect(await prod("select value from idem.uri_default")).toEqual([{ value: "urn:a" }]);
  expect(await sql("select from pg_namespace where nspname = 'idem'")).toEqual([]);
});

it("takes each setting from the query, else from the rest of the URL, else from its variable", async () => {
  const hba = "host all ann 127.0.0.1/32 scram-sha-256\nhost all all 127.0.0.1/32 trust";
  const { url, port } = await ownPostgres({ files: { "pg_hba.conf": hba } });
  const sql = await session(url);
  await sql("create user ann password 'a+b #/@'");
  await sql(WHO_AM_I);
  for (const name of ["idem", "a+b/c#d"]) await sql(`create database "${name}" template postgres`);
  const [at, dead] = [`127.0.0.1:${port}`, await freePort()];
  const everyVariable = {
    PGHOST: "127.0.0.1",
    PGPORT: `${port}`,
    PGUSER: "ann",
    PGPASSWORD: "a+b #/@",
    PGDATABASE: "postgres",
    PGAPPNAME: "env",
    PGOPTIONS: "-c work_mem=7MB",
  };
  const passwordFile = tempFile("pgpass", `127.0.0.1:${port}:*:ann:a+b #/@\n`);
  chmodSync(passwordFile, 0o600);
  const cases = [
    [`postgres://idem@${at}`, {}, "idem|idem|idem|4MB"],
    [`postgres://idem@${at}/a+b%2Fc#d`, {}, "a+b/c#d|idem|idem|4MB"],
    [`postgres://idem@${at}/postgres?dbname=x&dbname=a+b/c%23d&`, {}, "a+b/c#d|idem|idem|4MB"],
    [`postgres://ann:a+b%20#%2F%40@${at}/postgres`, {}, "postgres|ann|idem|4MB"],
    [`postgres://x:y@${at}/postgres?user=ann&password=a+b%20%23/@`, {}, "postgres|ann|idem|4MB"],
    [`postgres://ann@${at}/postgres`, { PGPASSFILE: passwordFile }, "postgres|ann|idem|4MB"],
    [`postgresql://idem@[::1]:${dead}/postgres?host=127.0.0.1&port=${port}`, {}, "postgres|idem|idem|4MB"],
    [`${url}?application_name=a+b&options=-c%20work_mem%3D5MB`, {}, "postgres|idem|a+b|5MB"],
    [`${url}?application_name=100%&options=-c+geqo%3Don+-c+work_mem%3D%2B6MB`, {}, "postgres|idem|100%|6MB"],
    [`${url}?fallback_application_name=spare`, {}, "postgres|idem|spare|4MB"],
    [`${url}?gssencmode=disable&sslcompression=0&client_encoding=UTF8`, {}, "postgres|idem|idem|4MB"],
    ["postgres://", everyVariable, "postgres|ann|env|7MB"],
    ["postgres://idem@?dbname=&options=&application_name=url", everyVariable, "idem|idem|url|4MB"],
  ];
  for (const [given, env, expected] of cases) expect(await ask(given, env), given).toBe(expected);
});

it.each([
  ["hostaddr=127.0.0.1", {}, "does not implement hostaddr"],
  ["service=prod", {}, "does not implement service"],
  ["", { PGSERVICE: "prod" }, "does not implement PGSERVICE"],
  ["dbnme=prod", {}, 'no parameter "dbnme"; did you mean dbname?'],
  ["database=prod", {}, "did you mean dbname?"],
  ["Host=hunter2", {}, "did you mean host?"],
  ["port=PORT,PORT", {}, "2 ports do not match 1 hosts"],
  ["user=idem%00database%00hunter2", {}, "percent-encoded"],
  ["sslmode=required", {}, "sslmode must be one of"],
])("refuses ?%s %j before it connects", async (query, env, expected) => {
  const server = await fakeServer("E");
  const message = await ask(urlOf([server.port], query.replaceAll("PORT", server.port)), env);
  expect(message).toContain(expected);
  expect(message).not.toContain("hunter2");
  expect(server.heard).toEqual([]);
});

it("goes on, with a warning, past what it cannot honour", async () => {
  const { url } = await ownPostgres();
  await (await session(url))(WHO_AM_I);
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const cases = [
    ["schema=public", {}, "Idem's tables are in --schema"],
    ["pgbouncer=true", {}, 'no parameter "pgbouncer"'],
    ["keepalives_interval=10", {}, "does not implement keepalives_interval"],
    ["tcp_user_timeout=1000", {}, "does not implement tcp_user_timeout"],
    ["database=postgres", {}, "did you mean dbname?"],
    ["pool=3", {}, 'no parameter "pool"'],
    ["password=hunter2&sslmod=require", {}, "did you mean sslmode?"],
    ["pasword=hunter2", {}, "did you mean password?"],
    ["password=x&hunter2=y", {}, "a parameter is unknown"],
    ["password=x&hunter2", {}, "name=value"],
    ["sslpassword=hunter2", {}, "does not implement sslpassword"],
    ["sslmode=", {}, "sslmode must be one of"],
    ["ssl=no-verify", {}, "ssl must be one of"],
    ["ssl=true&sslmode=disable&host=127.0.0.1,localhost", {}, "ssl=true contradicts sslmode=disable"],
    ["target_session_attrs=master", {}, "target_session_attrs must be one of"],
    ["connect_timeout=5s", {}, "connect_timeout must be a whole number"],
    ["", { PGREQUIREAUTH: "none" }, "does not implement PGREQUIREAUTH"],
    ["", { PGCHANNELBINDING: "required" }, "PGCHANNELBINDING (channel_binding) must be one of"],
  ];
  for (const [query, env, expected] of cases) {
    warn.mockClear();
    expect(await ask(`${url}?${query}`, env), query).toBe("postgres|idem|idem|4MB");
    expect(warn.mock.calls, query).toEqual([[expect.stringContaining(expected)]]);
    expect(warn.mock.calls.join()).not.toContain("hunter2");
  }
  const migrated = await run(["migrate", "--database-url", `${url}?pgbouncer=true`]);
  expect(migrated.code).toBe(0);
  expect(migrated.stderr.match(/no parameter .*pgbouncer/g)).toHaveLength(1);
});

it("binds the login to the TLS connection where that is required, or does not log in", async () => {
  const ca = await authority();
  const leaf = await ca.sign();
  const methods = { idem: "trust", scram: "scram-sha-256", clear: "password", hashed: "md5" };
  const hba = Object.entries(methods).map(([user, method]) => `host all ${user} 127.0.0.1/32 ${method}`);
  const { url, port } = await ownPostgres({
    settings: { ssl: "on" },
    files: { "server.crt": leaf.cert, "server.key": leaf.key, "pg_hba.conf": hba.join("\n") },
  });
  await (await session(url))(`create user scram password 'pw'; create user clear password 'pw';
    set password_encryption = md5; create user hashed password 'pw';
    create view who as select 'who' as prefix, ssl::text as uri from pg_stat_get_activity(pg_backend_pid());
    grant select on who to public`);
  const as = (user, query, env) => ask(`postgres://${user}:pw@127.0.0.1:${port}/postgres?${query}`, env);
  const refusal = "channel_binding=require, but";

  expect(await as("scram", "channel_binding=require")).toBe("true");
  expect(await as("scram", "channel_binding=require&sslmode=disable")).toContain(refusal);
  for (const user of ["idem", "clear", "hashed"]) {
    expect(await as(user, "channel_binding=require"), user).toContain(refusal);
    expect(await as(user, "", { PGCHANNELBINDING: "require" }), user).toContain(refusal);
    expect(await as(user, "channel_binding=prefer"), user).toBe("true");
  }
  expect(await as("scram", "sslmode=disable")).toBe("false");
  expect(await as("scram", "ssl=true")).toContain("certificate");
  expect(await as("scram", `ssl=true&sslrootcert=${ca.certFile}`)).toBe("true");
  expect(await as("scram", "sslnegotiation=direct&sslmode=require")).toBe("true");
});

it("gives no password to a server that asks for it in place of channel binding", async () => {
  const askForPassword = Buffer.from("520000000800000003", "hex");
  const server = await fakeServer(askForPassword);
  const url = urlOf([server.port], "password=hunter2&sslmode=disable&channel_binding=require");
  expect((await failure(serveOn(url, { poolAcquireTimeout: "2s" }))).message).toContain("channel_binding");
  expect(server.heard.join()).toContain("idem");
  expect(server.heard.join()).not.toContain("hunter2");
});

it("takes the first host that is up and fits target_session_attrs", async () => {
  const pair = await primaryAndStandby();
  const [primary, standby, dead] = [pair.primary.port, pair.standby.port, await freePort()];
  const silent = (await fakeServer()).port;
  const readOnly = "options=-c%20default_transaction_read_only%3Don";
  const cases = [
    [[dead, standby, primary], "any", standby],
    [[silent, primary], "any&connect_timeout=1", primary],
    [[standby, primary], "read-write", primary],
    [[primary, standby], "read-only", standby],
    [[primary, standby], `read-only&${readOnly}`, primary],
    [[standby, primary], `primary&${readOnly}`, primary],
    [[primary, standby], `standby&${readOnly}`, standby],
    [[primary, standby], "prefer-standby", standby],
    [[dead, primary], "prefer-standby", primary],
    [[dead, standby], "primary", `${standby}: the server does not match target_session_attrs=primary`],
    [[primary], `read-write&${readOnly}`, "does not match target_session_attrs=read-write"],
    [[primary, standby], "any&user=nobody", 'role "nobody" does not exist'],
  ];
  for (const [ports, query, expected] of cases) {
    const answer = await ask(urlOf(ports, `target_session_attrs=${query}`));
    if (typeof expected === "number") expect(answer, query).toBe(`${expected}`);
    else expect(answer, query).toContain(expected);
  }
  const lists = `postgres://idem@/postgres?host=127.0.0.1,localhost&port=${standby},${primary}`;
  expect(await ask(lists, { PGTARGETSESSIONATTRS: "primary" })).toBe(`${primary}`);

  const seen = new Set();
  for (const _ of range(40)) seen.add(await ask(urlOf([primary, standby], "load_balance_hosts=random")));
  expect(seen).toEqual(new Set([`${primary}`, `${standby}`]));
});

it("follows a failover to the next host", async () => {
  const { primary, standby } = await primaryAndStandby();
  const { idem } = await serveOn(urlOf([primary.port, standby.port], "target_session_attrs=read-write"));
  const id = await idem.uris().register("urn:a");
  const sql = await session(standby.url);
  await eventually(() => sql("select from idem.uri_default").catch(() => [])).toHaveLength(1);
  await primary.stop();
  await sql("select pg_promote()");
  expect(await idem.uris().register("urn:b")).toBeGreaterThan(id);
  expect(await idem.uris().lookup("urn:a")).toBe(id);
});

it("gets past a silent host, and cancels a query on the host that runs it", async () => {
  const [silent, postgres] = [await fakeServer(), await ownPostgres()];
  const { uri } = await serveOn(urlOf([silent.port, postgres.port], ""), { poolAcquireTimeout: "2s" });
  const [locker, sql] = [await session(postgres.url), await session(postgres.url)];
  await locker("begin; lock table idem.uri_default");
  const waiting = () => sql("select from pg_locks where not granted");
  const caller = new AbortController();
  const call = failure(uri.registerUris({ uris: ["urn:a"] }, { signal: caller.signal }));
  await eventually(waiting).not.toHaveLength(0);
  caller.abort();
  await call;
  await eventually(waiting).toHaveLength(0);
});

it("waits at start for a database that is not up, whatever words its address holds", async () => {
  const directory = join(tempDir(), "tls-SSL-certificate");
  const hangsUpOnTls = await fakeServer("S", (socket) => socket.once("data", () => socket.destroy()));
  const hangsUp = await fakeServer("", (socket) => socket.end());
  for (const url of [
    `postgres://idem@/postgres?host=${directory}`,
    `postgres://idem@/postgres?host=${directory},127.0.0.1&port=${await freePort()}`,
    urlOf([hangsUpOnTls.port], "sslmode=require"),
    urlOf([hangsUp.port], "sslmode=require"),
  ])
    expect(await waitsOn(url), url).toBe(2);
});

it("does not wait for a database with which TLS or the login cannot be agreed", async () => {
  const leaf = await (await authority()).sign();
  const hba = "hostssl all ann 127.0.0.1/32 scram-sha-256\nhost all all 127.0.0.1/32 trust";
  const { port } = await ownPostgres({
    settings: { ssl: "on" },
    files: { "server.crt": leaf.cert, "server.key": leaf.key, "pg_hba.conf": hba },
  });
  const plain = (await fakeServer("N")).port;
  for (const url of [
    urlOf([plain], "sslmode=require"),
    urlOf([port], "ssl=true"),
    urlOf([plain, port], "ssl=true"),
    // There is no password, and that is no reason to try without TLS.
    urlOf([port], "sslmode=prefer&user=ann"),
  ])
    expect(await waitsOn(url), url).toBe(0);
});
