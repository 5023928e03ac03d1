// The databases that the random faults run on. Each has a proxy before it, and faults of its own: those that lose
// nothing, and those that lose commits.

import { rmSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { range } from "../support/harness.js";
import { addStandby, ownPostgres, setSynchronous } from "../support/postgres.js";
import { addressOf, proxyDatabase } from "../support/proxy.js";

// Idem must be durable even where the database is not by default.
const settings = {
  synchronous_commit: "off",
  min_wal_size: "32MB",
  max_wal_size: "64MB",
  wal_keep_size: "96MB",
};

export const crash = (postgres) => postgres.stop("SIGQUIT").then(postgres.start);

export async function stall(link, ms) {
  link.stall();
  await setTimeout(ms);
  link.cut();
}

/** A primary with a synchronous standby. The proxy follows a failover. */
export async function startCluster(roll) {
  let primary = await ownPostgres({ settings });
  let standby;
  const link = await proxyDatabase(primary.url);
  const renewStandby = async () => {
    standby = await addStandby(primary, settings);
    await setSynchronous(primary, true);
  };
  const discard = async (postgres) => {
    await postgres.stop("SIGQUIT");
    rmSync(postgres.directory, { recursive: true });
  };
  /** The standby falls behind for `lagMs`, the primary dies, and the standby takes over and gets one of its own. */
  const failOver = async (lagMs) => {
    standby.cutOff();
    await setTimeout(lagMs);
    await discard(primary);
    await standby.sql("select pg_promote()");
    primary = standby;
    link.target = addressOf(standby.url);
    await renewStandby();
  };
  await renewStandby();

  return {
    link,
    sql: (text) => primary.sql(text),
    faults: {
      "crash PostgreSQL": () => crash(primary),
      "stall the standby": () => stall(standby.link, 500 + roll(2500)),
      // Mostly for longer than the servers wait, so that they cancel commits which the standby never gets.
      "promote the synchronous standby": () => failOver(1500 + roll(2000)),
    },
    losses: {
      async "promote an asynchronous standby"() {
        await setSynchronous(primary, false);
        await failOver(500 + roll(500));
      },
      async "put a snapshot of the disk back"() {
        await setSynchronous(primary, false);
        await discard(standby);
        const putBack = await primary.snapshot();
        await setTimeout(3000 + roll(500));
        await putBack();
        await renewStandby();
      },
    },
  };
}

/** A coordinator and its workers, from the PostgreSQL in `CITUS_BIN`. */
export async function startCitus(roll, workerCount = 2) {
  const options = { binaries: process.env.CITUS_BIN, settings: { shared_preload_libraries: "citus" } };
  const [coordinator, ...workers] = await Promise.all(range(1 + workerCount, () => ownPostgres(options)));
  for (const node of [coordinator, ...workers]) await node.sql("create extension citus");
  await coordinator.sql(`select citus_set_coordinator_host('127.0.0.1', ${coordinator.port})`);
  for (const { port } of workers) await coordinator.sql(`select citus_add_node('127.0.0.1', ${port})`);
  // A worker that comes back holds the locks of its prepared transactions until the coordinator settles them.
  await coordinator.sql("alter system set citus.recover_2pc_interval = '500ms'");
  await coordinator.sql("select pg_reload_conf()");
  return {
    link: await proxyDatabase(coordinator.url),
    sql: coordinator.sql,
    workers,
    storage: "distributed",
    faults: {
      "crash PostgreSQL": () => crash(coordinator),
      "crash a worker": () => crash(workers[roll(workerCount)]),
    },
    losses: {
      async "put a snapshot of one worker back"() {
        const putBack = await workers[roll(workerCount)].snapshot();
        await setTimeout(2000 + roll(500));
        await putBack();
      },
    },
  };
}
