import { setTimeout } from "node:timers/promises";
import { grpcTransport } from "@idem/client/grpc";
import { dump } from "../support/dump.js";
import { range, sdk, spawnServer } from "../support/harness.js";
import { setSynchronous } from "../support/postgres.js";
import { proxyServer } from "../support/proxy.js";
import { Checker } from "./checker.js";
import { startCluster } from "./cluster.js";

/** After this, no server and no client answers from what it knew before. */
const LEASES_MS = 1500;

/** A seeded function from `n` to a whole number below it. */
function dice(seed) {
  let state = seed;
  return (n) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 8) % n;
  };
}

/** Four clients stream overlapping values through two servers, while `count` faults strike. */
export async function runFaults(count, seed) {
  const cluster = await startCluster();
  const { link: database, sql } = cluster;
  const flags = [
    "--database-url",
    database.url,
    "--query-timeout=2s",
    "--pool-acquire-timeout=2s",
    "--pool-size=4",
    "--cache-entries=2000",
    "--shutdown-grace=0",
    "--log-level=error",
  ];
  const servers = await Promise.all(range(2, () => spawnServer(flags)));
  const links = await Promise.all(servers.map(({ url }) => proxyServer(url)));
  const roll = dice(seed);
  const stall = async (link) => {
    link.stall();
    await setTimeout(500 + roll(2500));
    link.cut();
  };
  const retry = { retries: 1000, delayMs: 20, maxDelayMs: 200, attemptTimeoutMs: 10_000 };
  const admin = sdk({ url: links[0].url, retry });
  await admin.uris().register("urn:first");
  const older = await dump(sql, "idem");

  const checker = new Checker();
  const readRows = () => sql("select id, value from idem.uri_default");
  /** The streams that ended well after the last loss of commits, and so must be whole and kept. */
  let kept = [];
  let losing = false;
  const losesCommits = (fault) => async () => {
    const before = kept;
    kept = [];
    losing = true;
    checker.checkKept(before, await readRows());
    await fault();
    await setTimeout(LEASES_MS);
    losing = false;
  };
  const faults = {
    async "kill a server"(i = roll(2)) {
      await servers[i].stop("SIGKILL");
      servers[i] = await spawnServer(flags);
      links[i].target.port = Number(new URL(servers[i].url).port);
    },
    "crash PostgreSQL": () => cluster.primary.stop("SIGQUIT").then(() => cluster.primary.start()),
    "end the backends": () =>
      sql("select pg_terminate_backend(pid) from pg_stat_activity where application_name = 'idem'"),
    "cut the database's connections": () => database.cut(),
    "stall the database's connections": () => stall(database),
    "lose the answer to a commit": () =>
      new Promise((resolve) => {
        database.cutsAt = (chunk) => {
          if (!chunk.includes("COMMIT") && !chunk.includes("packed")) return false;
          database.cutsAt = () => false;
          resolve();
          return true;
        };
      }),
    "cut a server's connections": () => links[roll(2)].cut(),
    "stall a server's connections": () => stall(links[roll(2)]),
    "stall the standby": () => stall(cluster.standby.link),
    // Mostly for longer than the servers wait, so that they cancel commits which the standby never gets.
    "promote the synchronous standby": () => cluster.failOver(1500 + roll(2000)),
    "promote an asynchronous standby": losesCommits(async () => {
      await setSynchronous(cluster.primary, false);
      await cluster.failOver(500 + roll(500));
    }),
    "restore an older dump": losesCommits(older.restore),
    async "abort a copy"() {
      async function* entries() {
        yield* range(3, (i) => ({ id: 2n ** 50n + BigInt(i), value: `urn:aborted:${i}` }));
        await setTimeout(roll(200));
        throw new Error("the input has failed");
      }
      await admin.admin.copyEntries({ name: "default", kind: "uri" }, entries()).catch(() => {});
    },
  };

  const counts = { streams: 0, answers: 0, keptAnswers: 0 };
  let running = true;
  /** Clients draw from a window of values that moves on, so that they race for the new ones. */
  let frontier = 0;
  const clients = range(4, async (i) => {
    const pick = dice(seed + i + 1);
    const transport = i < 2 ? undefined : grpcTransport({ urls: links.map(({ url }) => url) });
    const register = sdk({
      url: links[i % 2].url,
      transport,
      retry,
      cache: i % 2 ? false : undefined,
    }).uris();
    while (running) {
      const batches = range(6, () => {
        const size = [1, 30, 1500][pick(3)];
        frontier += size >> 1;
        return range(size, () => `urn:fault:${pick(10) ? frontier + pick(2000) : pick(frontier + 1)}`);
      });
      const stream = { values: batches.flat(), ids: [] };
      const era = losing ? undefined : kept;
      counts.streams++;
      try {
        for await (const ids of register.streamBatches(batches)) stream.ids.push(...ids);
      } catch (error) {
        stream.error = error;
      }
      checker.noteAnswers(stream);
      counts.answers += stream.ids.length;
      if (era === kept) {
        kept.push(stream);
        counts.keptAnswers += stream.ids.length;
      }
      await setTimeout(10);
    }
  });

  const struck = {};
  const names = Object.keys(faults);
  for (let i = 0; i < count; i++) {
    // Each kind once, then at random; and each only after a client has got on, so that it hits live work.
    const name = names[i] ?? names[roll(names.length)];
    for (const before = counts.streams; counts.streams === before; ) await setTimeout(10);
    await setTimeout(roll(300));
    await faults[name]();
    struck[name] = (struck[name] ?? 0) + 1;
  }
  while (kept.length === 0) await setTimeout(10);
  running = false;
  await Promise.all(clients);
  await faults["crash PostgreSQL"]();
  checker.checkKept(kept, await readRows());
  return { struck, counts, checker, kept, sql, readRows };
}
