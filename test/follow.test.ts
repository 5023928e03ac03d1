import { describe, expect, it } from "vitest";
import {
  collect,
  eventually,
  failure,
  range,
  sdk,
  serve,
  serveBlocks,
  session,
  uris,
} from "./support/harness.js";
import { proxyDatabase, proxyServer } from "./support/proxy.js";

const idsOf = async (entries) => (await collect(entries)).map(({ id }) => id);

/** Has a bulk write draw its IDs, and then wait until `release`. */
async function holdBulkWrite(schema) {
  const link = await proxyDatabase();
  const { idem } = await serve({ schema, databaseUrl: link.url });
  // The first write may be tried twice, if PostgreSQL has only just started.
  await idem.uris().register("urn:first");
  let release;
  const drawn = new Promise((reached) => {
    link.holdsAt = (chunk) => {
      if (!chunk.includes("ids\0")) return undefined;
      link.holdsAt = () => undefined;
      return new Promise((resolve) => {
        release = resolve;
        reached();
      });
    };
  });
  const done = idem.uris().registerMany(uris(600));
  await drawn;
  return { release, done };
}

describe("an export", () => {
  it("waits for a lower ID that may still commit", async () => {
    const link = await proxyDatabase();
    const { idem, schema } = await serve({ databaseUrl: link.url });
    const bulk = await holdBulkWrite(schema);
    expect(await idem.uris().register("urn:later")).toBe(602n);
    link.holdsAt = (chunk) => void (chunk.includes("pid\0") && bulk.release());
    expect(await idsOf(idem.uris().export())).toEqual(range(602, (i) => BigInt(i + 1)));
    await bulk.done;
  });

  it("names a writer that does not finish", async () => {
    const { idem, url, schema } = await serve({ queryTimeout: "2s" });
    const sql = await session();
    await sql(`begin; select nextval('${schema}."uri_default$seq"')`);
    const [{ pid }] = await sql("select pg_backend_pid() as pid");
    await idem.uris().register("urn:a");
    const error = await failure(
      collect(
        sdk({ url, retry: { retries: 0 } })
          .uris()
          .export(),
      ),
    );
    expect([error.code, error.message]).toEqual([
      "unavailable",
      expect.stringContaining(`process ${pid} has been writing`),
    ]);
  });

  it("goes on through a change of layout and a rename", async () => {
    const { idem } = await serve();
    await idem.uris().registerMany(uris(40_000, "x".repeat(200)));
    const entries = idem.uris().export();
    await entries.next();
    await idem.admin.alterRegister({ name: "default", kind: "uri", layout: "blocks" });
    await idem.admin.renameRegister({ name: "default", kind: "uri" }, "other");
    expect(await collect(entries)).toHaveLength(39_999);
  });
});

describe.each(Object.entries({ rows: serve, blocks: serveBlocks }))(
  "on %s, with writers on two servers,",
  (_, start) => {
    it("a poller and a follower miss nothing, and each value is claimed once", async () => {
      const first = await start();
      const second = await serve({ schema: first.schema });
      const link = await proxyServer(second.url);
      const total = 12_000 + 150;
      const followed = idsOf(sdk({ url: link.url }).uris().export({ follow: true, limit: total }));
      const claimed = [];
      const write = async ({ idem }, batches) => {
        for (const batch of batches)
          await idem.uris().registerMany(batch, { onCreated: (i) => claimed.push(batch[i]) });
      };
      const bulk = range(6, (i) => uris(2000, i));
      const singles = uris(150, "single").map((value) => [value]);
      const written = Promise.all(
        [first, second].flatMap((server) => [write(server, bulk), write(server, singles)]),
      );
      const polled = [];
      for (let isLast = false, isDone = false; !isLast; link.cut()) {
        isLast = isDone;
        written.then(() => (isDone = true));
        polled.push(...(await idsOf(first.idem.uris().export({ afterId: polled.at(-1) }))));
      }
      const all = await idsOf(first.idem.uris().export());
      expect([all.length, claimed.length, new Set(claimed).size]).toEqual([total, total, total]);
      expect(polled).toEqual(all);
      expect(await followed).toEqual(all);
    });
  },
);

describe("a follower", () => {
  it("outlasts its retries and its server, and holds nothing in the database while it idles", async () => {
    const first = await serve();
    const link = await proxyServer(first.url);
    await first.idem.uris().register("urn:a");
    const entries = sdk({ url: link.url, retry: { retries: 1, delayMs: 1, maxDelayMs: 5 } })
      .uris()
      .export({ follow: true });
    await entries.next();
    const next = entries.next();
    await eventually(async () => (await first.idem.admin.stats()).pool.active).toBe(0);
    await first.close();
    await eventually(() => link.accepted).toBeGreaterThan(4);
    const second = await serve({ schema: first.schema });
    await second.idem.uris().register("urn:b");
    link.target.port = Number(new URL(second.url).port);
    expect((await next).value).toEqual({ id: 2n, value: "urn:b" });
  });

  it("is refused where IDs are drawn ahead", async () => {
    const { idem, schema } = await serve();
    await (await session())(`alter sequence ${schema}."uri_default$seq" cache 20`);
    expect((await failure(idem.uris().export({ follow: true }).next())).message).toContain("cache 1");
  });

  it("stops when the register loses an entry that it was sent", async () => {
    const { idem, schema } = await serve();
    await idem.uris().registerMany(["urn:a", "urn:b"]);
    const entries = idem.uris().export({ follow: true, afterId: 1n });
    await entries.next();
    await (await session())(`delete from ${schema}.uri_default where id = 2`);
    expect(await failure(entries.next())).toMatchObject({
      code: "data_loss",
      message: expect.stringContaining("has lost IDs"),
    });
  });
});
