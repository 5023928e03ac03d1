import type { Storage } from "@idem/service";
import type { Log } from "../log/log.js";
import type { ServerSettings } from "../settings/settings.js";
import type { Telemetry } from "../telemetry/telemetry.js";
import type { Callers } from "./access/callers.js";
import type { CallsInFlight } from "./limits/calls-in-flight.js";

/** What every RPC and HTTP route passes through. */
export interface Guards {
  readonly callers: Callers;
  /** What a call needs may depend on what is stored, such as the rules of a register. */
  readonly storage: Storage;
  readonly calls: CallsInFlight;
  readonly telemetry: Telemetry;
  readonly settings: ServerSettings;
  readonly log: Log;
}
