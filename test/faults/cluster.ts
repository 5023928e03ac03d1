import { rmSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { addStandby, ownPostgres, setSynchronous } from "../support/postgres.js";
import { addressOf, proxyDatabase } from "../support/proxy.js";

// Idem must be durable even where the database is not by default.
const settings = {
  synchronous_commit: "off",
  min_wal_size: "32MB",
  max_wal_size: "64MB",
  wal_keep_size: "96MB",
};

/** A primary with a synchronous standby, behind a proxy that follows a failover. */
export async function startCluster() {
  const cluster = { primary: await ownPostgres({ settings }), standby: undefined };
  const link = await proxyDatabase(cluster.primary.url);
  const renewStandby = async () => {
    cluster.standby = await addStandby(cluster.primary, settings);
    await setSynchronous(cluster.primary, true);
  };
  await renewStandby();

  return Object.assign(cluster, {
    link,
    sql: (text) => cluster.primary.sql(text),
    /** The standby falls behind for `lagMs`, the primary dies, and the standby takes over and gets one of its own. */
    async failOver(lagMs) {
      const { primary, standby } = cluster;
      standby.cutOff();
      await setTimeout(lagMs);
      await primary.stop("SIGQUIT");
      rmSync(primary.directory, { recursive: true });
      await standby.sql("select pg_promote()");
      cluster.primary = standby;
      link.target = addressOf(standby.url);
      await renewStandby();
    },
  });
}
