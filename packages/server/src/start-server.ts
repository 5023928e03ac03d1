import { IdCache } from "@idem/core";
import { createAuthorize } from "./access/access.js";
import { listen } from "./http/listen.js";
import { routeHandler } from "./http/route.js";
import { httpRoutes } from "./http/routes.js";
import type { Log } from "./log.js";
import { openDatabase } from "./postgres/open-database.js";
import { Witnesses } from "./postgres/recovery/witness.js";
import { StoredContexts } from "./prefixes/stored-contexts.js";
import { type Hasher, sha256 } from "./registers/hash.js";
import { Registers } from "./registers/registers.js";
import { type Parts, rpcRoutes } from "./rpc/routes.js";
import { rpcHandler } from "./rpc/rpc-handler.js";
import { type ServerSettings, withoutSecrets } from "./settings.js";
import { statsReader } from "./telemetry/stats-reader.js";
import { Telemetry } from "./telemetry/telemetry.js";
import { Traffic } from "./traffic/traffic.js";
import { noSiblings, type Siblings } from "./workers/siblings.js";

export interface Server {
  readonly url: string;
  /** The names of the plain HTTP routes. */
  readonly routes: string[];
  /** Turns unready, finishes the work in flight, and stops. */
  close(): Promise<void>;
}

/** Wires the parts together and serves. `hash` is there for tests, which need collisions. */
export async function startServer(
  settings: ServerSettings,
  log: Log,
  { hash = sha256, siblings = noSiblings() }: { hash?: Hasher; siblings?: Siblings } = {},
): Promise<Server> {
  log.info({ settings: withoutSecrets(settings) }, "starting");
  const traffic = new Traffic(settings);
  const cleanUps: (() => unknown)[] = [];
  const close = async (): Promise<void> => {
    await traffic.drain(settings.shutdownGrace);
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  };
  try {
    const authorize = await createAuthorize(settings, log, traffic.stopping);
    const telemetry = await Telemetry.start(siblings);
    const {
      database,
      finishUpgrade,
      close: closeDatabase,
    } = await openDatabase(settings, log, telemetry.query);
    telemetry.nameDatabase(database.name);
    const contexts = new StoredContexts(database, settings.cacheConverters, siblings, log);
    cleanUps.push(
      closeDatabase,
      () => contexts.close(),
      () => telemetry.close(),
    );

    const cache = new IdCache({
      maxEntries: settings.cacheEntries,
      maxBytes: settings.cacheBytes,
      policy: settings.cachePolicy,
      ttlMs: settings.cacheTtl,
    });
    const engine = { database, cache, witnesses: new Witnesses(), hash, settings, log };
    const registers = new Registers(engine);
    const parts: Parts = {
      registers,
      engine,
      contexts,
      settings,
      stats: statsReader(engine, registers, contexts, siblings),
      isReady: async () => !traffic.stopping.aborted && (await database.isUp()),
    };
    telemetry.observe(() => parts.stats(false));

    const guards = { authorize, traffic, telemetry, settings, log };
    const routes = httpRoutes(parts, () => telemetry.scrape());
    const listener = await listen(
      rpcHandler(rpcRoutes(parts), routeHandler(routes, guards), guards),
      settings,
      log,
      traffic.stopping,
      authorize,
    );
    traffic.stopping.addEventListener("abort", listener.goAway);
    cleanUps.push(listener.close);
    void registers.patrol(traffic.stopping);
    if (siblings.isFirst) finishUpgrade().catch((err) => log.debug({ err }, "could not finish the upgrade"));
    return { url: listener.url, routes: routes.map(({ name }) => name), close };
  } catch (error) {
    await close();
    throw error;
  }
}
