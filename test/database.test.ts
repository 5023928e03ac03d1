import { Code } from "@connectrpc/connect";
import { expect, it } from "vitest";
import {
  blockWriters,
  databaseUrl,
  eventually,
  failure,
  newSchema,
  range,
  run,
  serve,
  session,
} from "./support/harness.js";
import { proxyDatabase } from "./support/proxy.js";

/** A server whose connections can be counted. */
async function serveCounted(flags) {
  const link = await proxyDatabase();
  return { ...(await serve({ ...flags, databaseUrl: link.url, cacheEntries: 0 })), link };
}

it("migrates once when several start together", async () => {
  const schema = newSchema();
  const servers = await Promise.all(range(4, () => serve({ schema })));
  // Which ID it is depends on who wins the race.
  const ids = await Promise.all(servers.map(({ idem }) => idem.uris().register("urn:a")));
  expect(new Set(ids).size).toBe(1);
  expect(await servers[0].idem.uris().resolveMany([ids[0]])).toEqual(["urn:a"]);
});

it("migrates by command, and refuses a database that is newer than the code", async () => {
  const schema = newSchema();
  const env = { DATABASE_URL: databaseUrl, IDEM_SCHEMA: schema };
  expect((await run(["migrate"], { env })).code).toBe(0);
  await (await session())(
    `insert into ${schema}.idem_migrations values ('9999-future', '2999-01-01T00:00:00.000Z')`,
  );
  for (const command of ["migrate", "serve"]) {
    expect(await run([command], { env })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/database is newer.*9999-future/),
    });
  }
});

it("keeps to the pool's size and its acquire timeout", async () => {
  const { uri, json, schema, link } = await serveCounted({ poolSize: 1, poolAcquireTimeout: "500ms" });
  const block = await blockWriters(schema);
  const blocked = uri.registerUris({ uris: ["urn:a"] });
  await eventually(block.waiting).toBe(1);
  const error = await failure(json.registerJson({ documents: ["1"] }));
  expect(error).toMatchObject({
    code: Code.Unavailable,
    message: expect.stringContaining("--pool-acquire-timeout"),
  });
  expect(link.open()).toBe(1);
  await block.release();
  expect((await blocked).ids).toEqual([1n]);
});

it("closes idle connections", async () => {
  const { link } = await serveCounted({ poolIdleTimeout: "100ms" });
  await eventually(link.open).toBe(0);
});

it("replaces old connections, even busy ones", async () => {
  const { idem, link } = await serveCounted({ poolLifetime: "200ms", poolSize: 1 });
  const before = link.accepted;
  await eventually(async () => {
    await idem.uris().register("urn:a");
    return link.accepted;
  }).toBeGreaterThan(before + 1);
});

it("carries on when its connections are ended", async () => {
  const { uri, link } = await serveCounted({});
  link.cut();
  expect((await uri.registerUris({ uris: ["urn:a"] })).ids).toEqual([1n]);
});

it("asks the database again once a cache entry's time is up", async () => {
  const [brief, lasting] = [
    await serve({ cacheTtl: "50ms", cachePolicy: "lru" }),
    await serve({ cacheTtl: "1h", cachePolicy: "lru" }),
  ];
  const missesAfterCall = async ({ idem }) => {
    expect(await idem.uris().register("urn:a")).toBe(1n);
    return (await idem.admin.stats()).cache.misses;
  };
  await missesAfterCall(lasting);
  await eventually(() => missesAfterCall(brief)).toBeGreaterThan(3);
  expect(await missesAfterCall(lasting)).toBe(1);
});

it.each([
  [["--port", "http"], {}, '--port must be a whole number from 0 to 65535, not "http"'],
  [[], { IDEM_POOL_SIZE: "0" }, "IDEM_POOL_SIZE (--pool-size) must be"],
  [["--pool-lifetime", "soon"], {}, "--pool-lifetime must be a duration"],
  [["--schema", 'a"; drop schema public; --'], {}, "--schema must be"],
])("refuses the setting %j %j by name", async (args, env, message) => {
  expect(await run(["serve", ...args], { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

it.each([
  "--database-url=mysql://u:hunter2@127.0.0.1:1/db",
  "--database-url=postgres://u:hunter2@127.0.0.1:port/db",
  "--database-url=postgres://u:hunter2@%2Fnonexistent/db",
  "--database-url=postgres://u@%2Fnonexistent/db?password=hunter2",
  "--database-url=postgres://localhost:1/hunter2@127.0.0.1:1/db",
  "--databse-url=postgres://u:hunter2@127.0.0.1:1/db",
])("keeps the password of %s out of its output", async (flag) => {
  const { code, stdout, stderr } = await run(["serve", "--log-level", "trace", flag], {
    env: { IDEM_CONNECT_RETRIES: "0" },
  });
  expect(code).not.toBe(0);
  expect(stderr).toMatch(/database|unknown option/);
  expect(stdout + stderr).not.toContain("hunter2");
});
