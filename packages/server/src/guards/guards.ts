import type { Log } from "../log/log.js";
import type { ServerSettings } from "../settings/settings.js";
import type { Telemetry } from "../telemetry/telemetry.js";
import type { Authorize } from "./access/authorize.js";
import type { CallsInFlight } from "./limits/calls-in-flight.js";

/** What every RPC and HTTP route passes through. */
export interface Guards {
  readonly authorize: Authorize;
  readonly calls: CallsInFlight;
  readonly telemetry: Telemetry;
  readonly settings: ServerSettings;
  readonly log: Log;
}
