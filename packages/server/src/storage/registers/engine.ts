import type { IdCache } from "@idem/core";
import type { Database } from "../../postgres/database/database.js";
import type { Witnesses } from "../../postgres/table/witness.js";
import type { Log } from "../../process/log.js";
import type { ServerSettings } from "../../process/settings.js";
import type { Hasher } from "./hash.js";

/** What all registers of a server share. */
export interface Engine {
  readonly database: Database;
  readonly cache: IdCache;
  readonly witnesses: Witnesses;
  readonly hash: Hasher;
  readonly settings: ServerSettings;
  readonly log: Log;
}
