import type { IncomingHttpHeaders } from "node:http";

/** Nearly 25 days. A timer of Node's that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const UNIT_MS: Record<string, number> = { H: 3_600_000, M: 60_000, S: 1000, m: 1 };

/** Rewrites the deadlines that Connect would fail at once. One that no timer can wait for counts as none. */
export function mendLongDeadlines(headers: IncomingHttpHeaders): void {
  if (Number(headers["connect-timeout-ms"]) > LONGEST_TIMER_MS) delete headers["connect-timeout-ms"];

  const [, digits = "", unit = ""] = /^(\d+)([HMSm])$/.exec(String(headers["grpc-timeout"])) ?? [];
  const ms = Number(digits) * (UNIT_MS[unit] ?? 0);
  if (ms > LONGEST_TIMER_MS) delete headers["grpc-timeout"];
  // gRPC allows eight digits, but Connect's own clients write any deadline in milliseconds.
  else if (digits.length > 8) headers["grpc-timeout"] = `${Math.floor(ms / 1000)}S`;
}
