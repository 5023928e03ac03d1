import { setTimeout } from "node:timers/promises";
import { grpcTransport } from "@idem/client/grpc";
import { dump } from "../support/dump.js";
import { collect, range, sdk, spawnServer } from "../support/harness.js";
import { proxyServer } from "../support/proxy.js";
import { Checker } from "./checker.js";
import { stall } from "./cluster.js";

/** The second is created while the servers run. */
const NAMES = ["default", "people"];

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

/** Four clients stream overlapping values into two registers through two servers, while `count` faults strike. */
export async function runFaults(startCluster, layout, count, seed) {
  const roll = dice(seed);
  const cluster = await startCluster(roll);
  const { link: database, sql, storage } = cluster;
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
  const restart = async (i, more = []) => {
    await servers[i].stop("SIGKILL");
    servers[i] = await spawnServer([...flags, ...more]);
    links[i].target.port = Number(new URL(servers[i].url).port);
  };
  const retry = { retries: 1000, delayMs: 20, maxDelayMs: 200, attemptTimeoutMs: 10_000 };
  const idem = sdk({ url: links[0].url, retry });
  const { admin } = idem;
  await admin.createRegister({ name: "people", kind: "uri" });
  for (const name of NAMES) {
    await admin.alterRegister({ name, kind: "uri", layout, storage });
    await idem.uris(name).register("urn:first");
  }
  const backup = await collect(admin.backup());
  const dumpNow = () =>
    dump(
      sql,
      "idem",
      NAMES.map((name) => `uri_${name}${layout === "blocks" ? "$blocks" : ""}`),
    );
  let older = storage ? undefined : await dumpNow();

  const checker = new Checker();
  const readRows = () =>
    sql(NAMES.map((name) => `select '${name}' as name, id, value from idem.uri_${name}`).join(" union all "));
  const check = async (streams) => {
    const rows = await readRows();
    checker.checkKept(streams, rows);
    if (layout === "blocks") checker.checkDense(rows);
  };
  /** The streams that ended well after the last loss of commits, and so must be whole and kept. */
  let kept = [];
  let losing = false;
  const losesCommits = (fault) => async () => {
    const before = kept;
    kept = [];
    losing = true;
    await check(before);
    await fault();
    await setTimeout(LEASES_MS);
    losing = false;
  };
  const losses = {
    ...cluster.losses,
    ...(older && { "restore an older dump": () => older.restore() }),
    // As the manual says. The other server may run on, and knows nothing of the flag.
    async "lose the database, and restore an older backup"() {
      database.down = true;
      database.cut();
      await sql("drop schema idem cascade");
      database.down = false;
      await restart(0, ["--await-restore"]);
      if (roll(2)) await restart(1);
      await setTimeout(roll(500));
      await admin.restore(backup, { aboveId: checker.highestId });
      older &&= await dumpNow();
    },
  };
  const faults = {
    ...cluster.faults,
    ...Object.fromEntries(Object.entries(losses).map(([name, fault]) => [name, losesCommits(fault)])),
    "kill a server": () => restart(roll(2)),
    "end the backends": () =>
      sql("select pg_terminate_backend(pid) from pg_stat_activity where application_name = 'idem'"),
    "cut the database's connections": () => database.cut(),
    "stall the database's connections": () => stall(database, 500 + roll(2500)),
    "lose the answer to a commit": () =>
      new Promise((resolve) => {
        database.cutsAt = (chunk) => {
          if (!chunk.includes("COMMIT") && !chunk.includes(layout === "blocks" ? "granted" : "packed"))
            return false;
          database.cutsAt = () => false;
          resolve();
          return true;
        };
      }),
    "cut a server's connections": () => links[roll(2)].cut(),
    "stall a server's connections": () => stall(links[roll(2)], 500 + roll(2500)),
    async "hold up a cache's renewal, and replace its register"() {
      const scratch = { name: "scratch", kind: "uri", layout };
      const fill = async (values) => {
        await admin.createRegister(scratch);
        return idem.uris("scratch").registerMany(values);
      };
      const client = sdk({ url: links[1].url, retry });
      const values = range(20, (i) => `urn:scratch:${i}`);
      await fill(values);
      await client.uris("scratch").registerMany(values);
      await setTimeout(LEASES_MS);
      const blocksClient = roll(2);
      if (!blocksClient) servers[1].child.kill("SIGSTOP");
      const renewing = client.uris("scratch").registerMany(values);
      await setTimeout(blocksClient ? 0 : 1500);
      if (blocksClient) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1200);
      else servers[1].child.kill("SIGCONT");
      await renewing;

      await admin.dropRegister(scratch);
      const ids = (await fill(values.toReversed())).toReversed();
      await setTimeout(LEASES_MS);
      checker.checkFresh(values, await client.uris("scratch").registerMany(values), ids);
      await admin.dropRegister(scratch);
      client.close();
    },
    async "abort a copy"() {
      async function* entries() {
        yield* range(3, (i) => ({ id: 2n ** 50n + BigInt(i), value: `urn:aborted:${i}` }));
        await setTimeout(roll(200));
        throw new Error("the input has failed");
      }
      await admin.copyEntries({ name: "default", kind: "uri" }, entries()).catch(() => {});
    },
  };

  const counts = { streams: 0, answers: 0, keptAnswers: 0 };
  let running = true;
  /** Clients draw from a window of values that moves on, so that they race for the new ones. */
  let frontier = 0;
  const clients = range(4, async (i) => {
    const pick = dice(seed + i + 1);
    const transport = i < 2 ? undefined : grpcTransport({ urls: links.map(({ url }) => url) });
    const client = sdk({
      url: links[i % 2].url,
      transport,
      retry,
      cache: i % 2 ? false : undefined,
    });
    const registers = NAMES.map((name) => ({ name, register: client.uris(name) }));
    while (running) {
      const batches = range(6, () => {
        const size = [1, 30, 1500][pick(3)];
        frontier += size >> 1;
        return range(size, () => `urn:fault:${pick(10) ? frontier + pick(2000) : pick(frontier + 1)}`);
      });
      const { name, register } = registers[pick(2)];
      const stream = { name, values: batches.flat(), ids: [] };
      const era = losing ? undefined : kept;
      counts.streams++;
      try {
        for await (const ids of register.streamBatches(batches)) {
          checker.noteAnswers({ name, values: stream.values.slice(stream.ids.length), ids });
          stream.ids.push(...ids);
        }
      } catch (error) {
        stream.error = error;
      }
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
  await check(kept);
  return { struck, counts, checker, kept, readRows };
}
