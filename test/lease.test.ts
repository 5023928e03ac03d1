import { execFileSync } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { CLIENT_LEASE_MS, SERVER_LEASE_MS } from "@idem/core";
import { describe, expect, it, onTestFinished } from "vitest";
import { triedTransports } from "./support/clients.js";
import {
  databaseUrl,
  eventually,
  failure,
  idemCommand,
  newSchema,
  range,
  rpcClients,
  sdk,
  serve,
  session,
  spawnServer,
  uris,
} from "./support/harness.js";
import { proxyDatabase, proxyServer } from "./support/proxy.js";

const key = { name: "default", kind: "uri" };
const values = uris(10);
const idsFrom = (first) => range(values.length, (i) => BigInt(first + i));

/** Time itself is the subject here. A longer wait, as on a busy machine, changes nothing. */
const letLeasesRunOut = () => setTimeout(CLIENT_LEASE_MS + 10);
const blockEventLoop = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Replaces the register with one in which `values` get the IDs from 2 on. */
async function replace(idem) {
  await idem.admin.dropRegister(key);
  await idem.uris().register("urn:first");
}

describe("the SDK's cache", () => {
  /** A server that works on while this process is blocked, and a client that has `values` in its cache. */
  async function cachedElsewhere(interceptors) {
    const server = await spawnServer(["--database-url", databaseUrl, "--schema", newSchema()]);
    const { url } = server;
    const cached = sdk(
      interceptors ? { transport: rpcClients(url, { interceptors }).transport } : { url },
    ).uris();
    expect(await cached.registerMany(values)).toEqual(idsFrom(1));
    await letLeasesRunOut();
    return { ...server, cached, idem: sdk({ url, cache: false }) };
  }

  it("is not trusted later for the caller's event loop having been blocked", async () => {
    let blocks = false;
    const blockOnce = (next) => (request) => {
      const response = next(request);
      if (blocks) blockEventLoop(1200);
      blocks = false;
      return response;
    };
    const { cached, idem } = await cachedElsewhere([blockOnce]);
    blocks = true;
    await cached.registerMany(values);
    await replace(idem);
    expect(await cached.registerMany(values)).toEqual(idsFrom(2));
  });

  it("answers while the server is paused, and is not trusted later for that", async () => {
    const { cached, idem, child } = await cachedElsewhere();
    child.kill("SIGSTOP");
    onTestFinished(() => child.kill("SIGCONT"));
    expect(await cached.registerMany(values)).toEqual(idsFrom(1));
    child.kill("SIGCONT");
    await replace(idem);
    expect(await cached.registerMany(values)).toEqual(idsFrom(2));
  });

  it("is not trusted for an answer that waited while the caller was blocked", async () => {
    let meanwhile;
    const holdAnswer = (next) => async (request) => {
      const response = await next(request);
      meanwhile?.();
      return response;
    };
    const { cached, url } = await cachedElsewhere([holdAnswer]);
    let later;
    meanwhile = () => {
      meanwhile = undefined;
      const drop = ["registers", "drop", "default", "--yes", "--url", url];
      execFileSync(idemCommand[0], [idemCommand[1], ...drop], { stdio: "pipe" });
      later = cached.lookupMany([values[0]]);
    };
    await cached.lookupMany(values);
    expect(await later).toEqual([undefined]);
  });

  it.each(triedTransports)(
    "answers over %s if the server is down, but not after one lost connection or a refusal",
    async (_, connect) => {
      const { url, idem, schema } = await serve();
      const database = await proxyDatabase();
      const cutOff = await serve({ databaseUrl: database.url, schema });
      database.down = true;
      database.cut();
      await idem.admin.createRegister({ ...key, name: "late" });

      const links = await Promise.all(range(3, () => proxyServer(url)));
      const [down, lost, refused] = links.map((link) => connect(link.url, { retry: { retries: 0 } }));
      for (const cached of [down.uris(), lost.uris(), refused.uris("late")])
        await cached.registerMany(values);
      await replace(idem);

      links[0].down = true;
      links[0].cut();
      expect(await down.uris().lookup(values[0])).toBe(1n);

      let chunks = 0;
      links[1].cutsAt = () => chunks++ === 0;
      expect(await lost.uris().lookup(values[0])).toBeUndefined();

      // This server is there, and has never seen the register.
      links[2].target = { host: "127.0.0.1", port: Number(new URL(cutOff.url).port) };
      links[2].cut();
      expect(await failure(refused.uris("late").lookup(values[0]))).toMatchObject({
        code: "unavailable",
        message: expect.stringContaining("database"),
      });
    },
  );

  it("keeps a caller waiting for a silent server no longer than the caller's deadline", async () => {
    const link = await proxyServer((await serve()).url);
    const cached = sdk({ url: link.url }).uris();
    await cached.registerMany(values);
    await letLeasesRunOut();
    link.stall();
    expect(await failure(cached.lookupMany(values, { timeoutMs: 20 }))).toMatchObject({
      code: "deadline_exceeded",
    });
  });
});

describe("the server's cache", () => {
  /** A server that has `values` in its cache and its database behind `link`, and a client of another server. */
  async function cachedBehindLink() {
    const link = await proxyDatabase();
    const { idem, schema } = await serve({ databaseUrl: link.url });
    await idem.uris().registerMany(values);
    const other = (await serve({ schema })).idem;
    return { link, schema, other, cached: idem.uris(), idem };
  }

  it("answers while the database hangs, and is not trusted later for that", async () => {
    const { link, cached, other } = await cachedBehindLink();
    link.hold();
    await setTimeout(SERVER_LEASE_MS + 10);
    expect(await cached.registerMany(values)).toEqual(idsFrom(1));
    link.release();
    await replace(other);
    expect(await cached.registerMany(values)).toEqual(idsFrom(2));
  });

  it("is not trusted for its process having been paused", async () => {
    const [link, schema] = [await proxyDatabase(), newSchema()];
    const { url, child } = await spawnServer(["--database-url", link.url, "--schema", schema]);
    const { uri } = rpcClients(url);
    await uri.registerUris({ uris: values });
    const other = await serve({ schema });
    // The pause begins as the database answers a renewal.
    let isPaused = false;
    link.cutsAt = (chunk) => {
      if (!isPaused && chunk.includes("readOnly")) isPaused = child.kill("SIGSTOP");
      return false;
    };
    onTestFinished(() => child.kill("SIGCONT"));
    await setTimeout(SERVER_LEASE_MS + 10);
    const before = uri.lookupUris({ uris: values });
    await eventually(() => isPaused).toBe(true);
    await replace(other.idem);
    const after = uri.registerUris({ uris: values });
    child.kill("SIGCONT");
    await before;
    expect((await after).ids).toEqual(idsFrom(2));
  });

  it("is not trusted for connections that broke in the pool, if a new one can be had", async () => {
    const { link, cached, schema, idem } = await cachedBehindLink();
    const sql = await session();
    await sql(`begin; lock table ${schema}.uri_default`);
    const filling = Promise.all(range(5, () => idem.admin.stats({ exact: true })));
    await eventually(link.open).toBeGreaterThan(4);
    await sql("commit");
    await filling;
    link.breakOnUse();
    await sql(`drop table ${schema}.uri_default`);
    await setTimeout(SERVER_LEASE_MS + 10);
    expect(await failure(cached.lookup(values[0]))).toMatchObject({ code: "failed_precondition" });
  });

  it("is not trusted, nor is the SDK's, while the register's table is locked", async () => {
    const { url, schema } = await serve();
    const cached = sdk({ url }).uris();
    await cached.registerMany(values);
    const sql = await session();
    await sql(`begin; drop table ${schema}.uri_default`);
    await letLeasesRunOut();
    const waiting = cached.lookup(values[0], { timeoutMs: 2200 });
    expect(await failure(waiting)).toMatchObject({ code: "deadline_exceeded" });
    await sql("rollback");
    expect(await cached.lookup(values[0])).toBe(1n);
  });
});
