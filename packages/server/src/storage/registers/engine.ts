import type { IdCache } from "@idem/core";
import type { Database } from "../../postgres/database/database.js";
import type { Shared } from "../../postgres/table/layout.js";
import type { Witnesses } from "../../postgres/table/witness.js";
import type { RestoreWait } from "./restore-wait.js";

/** What all registers of a server share. */
export interface Engine extends Shared {
  readonly database: Database;
  readonly cache: IdCache;
  readonly witnesses: Witnesses;
  /** Only under `--await-restore`. */
  readonly restoreWait?: RestoreWait;
}
