import type { ConnectRouter } from "@connectrpc/connect";
import { AdminService, JsonService, UriService } from "@idem/client/proto";
import { IdCache } from "@idem/core";
import { type Listener, listen } from "./http/listen.js";
import type { Log } from "./log.js";
import { openDatabase } from "./postgres/open-database.js";
import { type Hasher, sha256 } from "./registers/hash.js";
import { Registers } from "./registers/registers.js";
import { adminService } from "./rpc/admin-service.js";
import { explainErrors } from "./rpc/explain-errors.js";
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
  try {
    const cache = new IdCache({
      maxEntries: settings.cacheEntries,
      maxBytes: settings.cacheBytes,
      policy: settings.cachePolicy,
      ttlMs: settings.cacheTtl,
    });
    const registers = new Registers({ database, cache, hash, settings });
    const routes = (router: ConnectRouter): void => {
      router.service(UriService, uriService(registers));
      router.service(JsonService, jsonService(registers));
      router.service(AdminService, adminService(registers));
    };
    const listener = await listen(rpcHandler(routes, [explainErrors(log)], settings), settings);
    return {
      url: listener.url,
      async close() {
        await listener.close();
        await closeDatabase();
      },
    };
  } catch (error) {
    await closeDatabase();
    throw error;
  }
}
