import type { ConnectRouter } from "@connectrpc/connect";
import { prefixService, readNames, type UriSource } from "@idem/client/internal";
import { AdminService, JsonService, PrefixService, UriService } from "@idem/client/proto";
import { IdCache } from "@idem/core";
import type { Converter } from "@idem/prefixes";
import { download } from "./http/download.js";
import { type Listener, listen } from "./http/listen.js";
import { resolver } from "./http/resolver.js";
import { routeHandler } from "./http/route.js";
import { mapper } from "./http/sparql/mapper.js";
import type { Log } from "./log.js";
import { openDatabase } from "./postgres/open-database.js";
import { StoredContexts } from "./prefixes/stored-contexts.js";
import { type Hasher, sha256 } from "./registers/hash.js";
import { Registers } from "./registers/registers.js";
import { adminService } from "./rpc/admin-service.js";
import { explainError, explainErrors } from "./rpc/explain-errors.js";
import { jsonService } from "./rpc/json-service.js";
import { rpcHandler } from "./rpc/rpc-handler.js";
import { uriService } from "./rpc/uri-service.js";
import type { ServerSettings } from "./settings.js";

/** Wires the parts together and serves. `hash` is there for tests, which need collisions. */
export async function startServer(
  settings: ServerSettings,
  log: Log,
  hash: Hasher = sha256,
): Promise<Listener> {
  log.info({ settings: { ...settings, databaseUrl: undefined } }, "starting");
  const { database, close: closeDatabase } = await openDatabase(settings, log);
  const contexts = new StoredContexts(database, settings.cacheConverters, log);
  try {
    const cache = new IdCache({
      maxEntries: settings.cacheEntries,
      maxBytes: settings.cacheBytes,
      policy: settings.cachePolicy,
      ttlMs: settings.cacheTtl,
    });
    const registers = new Registers({ database, cache, hash, settings });
    const uris: UriSource = (name, signal) => registers.export("uri", name, 0n, signal);
    const routes = (router: ConnectRouter): void => {
      router.service(UriService, uriService(registers, contexts));
      router.service(PrefixService, prefixService(contexts, uris, settings));
      router.service(JsonService, jsonService(registers));
      router.service(AdminService, adminService(registers));
    };
    const resolving = (): Promise<Converter> => contexts.read(readNames(settings.resolverContexts));
    const plain = routeHandler([download(contexts), mapper(resolving), resolver(resolving)], (error) =>
      explainError(error, log),
    );
    const listener = await listen(rpcHandler(routes, [explainErrors(log)], plain, settings), settings);
    return {
      url: listener.url,
      async close() {
        await listener.close();
        contexts.close();
        await closeDatabase();
      },
    };
  } catch (error) {
    contexts.close();
    await closeDatabase();
    throw error;
  }
}
