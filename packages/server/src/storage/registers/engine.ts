import type { IdCache } from "@idem/core";
import type { Database } from "../../postgres/database/database.js";
import type { Witnesses } from "../../postgres/table/witness.js";
import type { Log } from "../../process/log.js";
import type { ServerSettings } from "../../process/settings.js";
import type { Hasher } from "./hash.js";
import type { RestoreWait } from "./restore-wait.js";

/** What all registers of a server share. */
export interface Engine {
  readonly database: Database;
  readonly cache: IdCache;
  readonly witnesses: Witnesses;
  /** Only under `--await-restore`. */
  readonly restoreWait?: RestoreWait;
  readonly hash: Hasher;
  readonly settings: ServerSettings;
  readonly log: Log;
}
