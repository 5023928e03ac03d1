import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createClient as createRpcClient } from "@connectrpc/connect";
import { createGrpcTransport, Http2SessionManager } from "@connectrpc/connect-node";
import { createClient } from "@idem/client";
import { AdminService, JsonService, PrefixService, UriService } from "@idem/client/proto";
import { createLog, startServer } from "@idem/server";
import { resolveSettings, serverSettings } from "@idem/server/settings";
import pg from "pg";
import { beforeAll, expect, inject, onTestFinished } from "vitest";
import { runInProcess } from "./run-in-process.js";

// Whatever these functions start is stopped when the test ends.

/** Set while a shared server starts, whose parts outlive each test. */
let sharedCleanUps;
const atEnd = (cleanUp) => (sharedCleanUps ? sharedCleanUps.push(cleanUp) : onTestFinished(cleanUp));

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const databaseUrl = inject("databaseUrl");
/** The files of a new PostgreSQL. A copy of them is made several times faster than a cluster. */
export const blankCluster = inject("blankCluster");

export const range = (count, make = (i) => i) => Array.from({ length: count }, (_, i) => make(i));
export const uris = (count, stem = "x") => range(count, (i) => `https://example.org/${stem}/${i}`);
export const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 20 });
export const failure = (promise) =>
  promise.then(
    (value) => expect.unreachable(`it succeeded, with ${String(value).slice(0, 100)}`),
    (error) => error,
  );

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export function tempDir() {
  const dir = mkdtempSync(join(tmpdir(), "idem-test-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export function tempFile(name, content) {
  const path = join(tempDir(), name);
  writeFileSync(path, content);
  return path;
}

/** An HTTP server on loopback that serves these texts by path, and notes what was asked for. */
export async function website(pages) {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(request.url in pages ? 200 : 404).end(pages[request.url]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, asked };
}

/** A connection of the test's own. */
export async function session(url = databaseUrl) {
  const client = new pg.Client(url);
  client.on("error", () => {});
  await client.connect();
  onTestFinished(() => client.end());
  return async (text, parameters) => (await client.query(text, parameters)).rows;
}

export function newSchema() {
  const schema = `test_${randomBytes(6).toString("hex")}`;
  // The embedded database is thrown away whole.
  if (process.env.TEST_DATABASE_URL) {
    atEnd(async () => {
      const client = new pg.Client(databaseUrl);
      await client.connect();
      await client.query(`drop schema if exists ${schema} cascade`).finally(() => client.end());
    });
  }
  return schema;
}

export function sdk(options) {
  const client = createClient(options);
  atEnd(() => client.close());
  return client;
}

/** The generated clients, with no SDK in between. */
export function rpcClients(url, options = {}) {
  const sessionManager = new Http2SessionManager(url, {}, { maxSessionMemory: 1024, ...options.nodeOptions });
  atEnd(() => sessionManager.abort());
  const transport = createGrpcTransport({ baseUrl: url, sessionManager, ...options });
  return {
    transport,
    uri: createRpcClient(UriService, transport),
    json: createRpcClient(JsonService, transport),
    prefix: createRpcClient(PrefixService, transport),
    admin: createRpcClient(AdminService, transport),
  };
}

/** A server in this process. `flags` are settings as a user writes them. */
export async function serve(flags = {}, hash = undefined) {
  const schema = flags.schema ?? newSchema();
  const settings = resolveSettings(
    serverSettings,
    { databaseUrl, port: 0, cacheEntries: 50_000, shutdownGrace: 0, ...flags, schema },
    {},
  );
  const server = await startServer(settings, await createLog(process.env.TEST_LOG_LEVEL ?? "silent"), {
    hash,
  });
  let closing;
  const close = () => {
    closing ??= server.close();
    return closing;
  };
  atEnd(close);
  // The upgrade would else mend what a test breaks on purpose, and open connections that a test counts.
  await server.upgraded;
  // On Citus, the same tests then run against sharded registers.
  for (const kind of process.env.TEST_DISTRIBUTE && !flags.databaseUrl && !flags.tokens && !flags.tlsCert
    ? ["uri", "json"]
    : [])
    await sdk({ url: server.url }).admin.alterRegister({ name: "default", kind, storage: "distributed" });
  return {
    url: server.url,
    routes: server.routes,
    schema,
    close,
    idem: sdk({ url: server.url, cache: false }),
    ...rpcClients(server.url),
  };
}

/** {@link serve}, with both registers `default` in the layout `blocks`. */
export async function serveBlocks(flags = {}) {
  const server = await serve(flags);
  for (const kind of ["uri", "json"])
    await server.idem.admin.alterRegister({ name: "default", kind, layout: "blocks" });
  return server;
}

export const idemCommand = [process.execPath, join(root, "packages/cli/bin/idem.js")];

/** This process's environment without the settings of Idem, and with those of `env`. */
function environmentWith(env) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(IDEM_|OTEL_|DATABASE_URL$)/.test(name),
  );
  return { ...Object.fromEntries(inherited), ...env };
}

/** Starts the command in a process of its own. `finished` gives its exit code and output. */
export function start(args, { env = {}, input, command = idemCommand, cwd } = {}) {
  // npm may need the machine's certificates. Idem does not, and reading them takes a third of its start.
  const certificates = command[0] === process.execPath ? { NODE_EXTRA_CA_CERTS: undefined } : {};
  const child = spawn(command[0], [...command.slice(1), ...args], {
    cwd,
    env: environmentWith({ ...certificates, ...env }),
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.on("error", () => {});
  if (input !== undefined) child.stdin.end(input);
  const finished = once(child, "close").then(([code]) => ({ code, ...output }));
  const stop = (signal = "SIGTERM") => {
    child.kill(signal);
    return finished;
  };
  onTestFinished(() => stop());
  return { child, output, finished, stop };
}

/** Runs the command to its end in a process of its own: for tests of its start, its exit and its pipes. */
export const runProcess = (args, options = {}) => start(args, { input: "", ...options }).finished;

/** Runs the command to its end. That is in this process if it can be, which spares the start of Node. */
export function run(args, options = {}) {
  const { env = {}, input = "", command, cwd } = options;
  // The server's log goes straight to a file descriptor. The version and Node's variables are read at the start.
  const needsProcess = ["serve", "migrate", "--version"].includes(args[0]);
  const setsOnlyIdem = Object.keys(env).every((name) => name.startsWith("IDEM_"));
  if (command || cwd || needsProcess || !setsOnlyIdem) return runProcess(args, options);
  return runInProcess(args, environmentWith(env), input);
}

/** Runs the command with no server of its own, on this standard input. */
export const runOn = (args, input = "") => run(args, { input });

/** A server, with a way to run the command against it. */
export async function served(flags) {
  const server = await serve(flags);
  return { ...server, run: (args, input = "") => run([...args, "--url", server.url], { input }) };
}

/** {@link served}, once for all the tests of a file or a `describe`. None of them may depend on what another stores. */
export function sharedServer(flags) {
  const server = {};
  beforeAll(async () => {
    const cleanUps = [];
    sharedCleanUps = cleanUps;
    try {
      Object.assign(server, await served(flags));
    } finally {
      sharedCleanUps = undefined;
    }
    return async () => {
      for (const cleanUp of cleanUps.reverse()) await cleanUp();
    };
  });
  return server;
}

/** A server in a process of its own. */
export async function spawnServer(args, options) {
  const server = start(["serve", "--port", "0", ...args], options);
  const url = await new Promise((resolve, reject) => {
    server.child.stdout.on("data", () => {
      const match = /listening on (\S+)\n/.exec(server.output.stdout);
      if (match) resolve(match[1]);
    });
    server.finished.then(({ stderr }) => reject(new Error(stderr)));
  });
  return { ...server, url };
}

/** Holds every writer of the default URI register up until `release`. */
export async function blockWriters(schema) {
  const [sql, observer] = [await session(), await session()];
  await sql(`begin; lock table ${schema}.uri_default in share mode`);
  const waiting = async () =>
    (
      await observer(
        `select from pg_locks where not granted and relation = '${schema}.uri_default'::regclass`,
      )
    ).length;
  return { waiting, release: () => sql("commit") };
}
