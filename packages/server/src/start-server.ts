import { setFlagsFromString } from "node:v8";
import { IdCache } from "@idem/core";
import { Indexes } from "./blocks/indexes.js";
import { httpRoutes, type Status } from "./endpoints/http-routes.js";
import { rpcServices } from "./endpoints/rpc-services.js";
import { loadCallers } from "./guards/access/callers.js";
import { allowOrigins } from "./guards/access/cors.js";
import { guardRoutes } from "./guards/guard-routes.js";
import { guardRpcs } from "./guards/guard-rpcs.js";
import { CallsInFlight } from "./guards/limits/calls-in-flight.js";
import { listen } from "./listener/listen.js";
import type { Log } from "./log/log.js";
import { openDatabase } from "./postgres/open-database.js";
import type { Hasher } from "./postgres/table/sha256.js";
import { sha256 } from "./postgres/table/sha256.js";
import { Witnesses } from "./postgres/table/witness.js";
import { type ServerSettings, withoutSecrets } from "./settings/settings.js";
import { noSiblings, type Siblings } from "./siblings/siblings.js";
import { postgresStorage } from "./storage/postgres-storage.js";
import { RestoreWait } from "./storage/registers/restore-wait.js";
import { Telemetry } from "./telemetry/telemetry.js";

export interface Server {
  readonly url: string;
  /** The names of the plain HTTP routes. */
  readonly routes: string[];
  /** Resolves when the part of an upgrade that runs beside the calls has ended, in whatever way. */
  readonly upgraded: Promise<void>;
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
  // Batches live outside the heap, but count towards its limit. With so small a heap, V8 would else collect all of it
  // after every few batches.
  setFlagsFromString("--heap-growing-percent=300");
  const calls = new CallsInFlight(settings);
  const cleanUps: (() => unknown)[] = [];
  const close = async (): Promise<void> => {
    await calls.drain(settings.shutdownGrace);
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  };
  try {
    const callers = await loadCallers(settings, log, calls.stopping);
    const telemetry = await Telemetry.start(siblings);
    const {
      database,
      finishUpgrade,
      close: closeDatabase,
    } = await openDatabase(settings, log, telemetry.query);
    telemetry.nameDatabase(database.name);
    const closed = new AbortController();
    cleanUps.push(
      closeDatabase,
      () => closed.abort(),
      () => telemetry.close(),
    );

    const cache = new IdCache({
      maxEntries: settings.cacheEntries,
      maxBytes: settings.cacheBytes,
      policy: settings.cachePolicy,
      ttlMs: settings.cacheTtl,
    });
    const restoreWait = settings.awaitRestore ? await RestoreWait.start(database) : undefined;
    if (restoreWait) log.warn("no register answers until `idem restore` or `idem recover` has reached it");
    const engine = {
      database,
      cache,
      indexes: new Indexes(settings, log),
      witnesses: new Witnesses(),
      restoreWait,
      hash,
      settings,
      log,
    };
    const storage = postgresStorage(engine, siblings, closed.signal);
    telemetry.observe(() => storage.stats(false));
    const status: Status = {
      isReady: async () => !calls.stopping.aborted && (await database.isUp()),
      isReadOnly: () => database.readOnly,
      opening: storage.opening,
      scrape: () => telemetry.scrape(),
    };

    const guards = { callers, storage, calls, telemetry, settings, log };
    const services = rpcServices(storage, settings, status.isReady);
    const routes = httpRoutes(storage.contexts, settings, status);
    const listener = await listen(
      allowOrigins(guardRpcs(services, guardRoutes(routes, guards), guards), settings),
      settings,
      log,
      calls.stopping,
      callers,
    );
    calls.stopping.addEventListener("abort", listener.goAway);
    cleanUps.push(listener.close);
    const upgrade = siblings.isFirst ? finishUpgrade() : Promise.resolve();
    const upgraded = upgrade.catch((err) => log.debug({ err }, "could not finish the upgrade"));
    return { url: listener.url, routes: routes.map(({ name }) => name), upgraded, close };
  } catch (error) {
    await close();
    throw error;
  }
}
