import { Code, ConnectError } from "@connectrpc/connect";
import { RETRY_PUSHBACK } from "@idem/api";
import type { Log } from "../log/log.js";
import { explainDatabaseError } from "../postgres/errors/explain.js";

/** Turns an error into one that a caller may see. What Idem did not expect is logged, and stays inside. */
export function explainError(err: unknown, call: string, log: Log): ConnectError {
  let error = err instanceof ConnectError ? err : explainDatabaseError(err);
  if (error !== err) log[error ? "warn" : "error"]({ err, call }, error?.rawMessage ?? "a call failed");
  error ??= new ConnectError("internal error; the server's log has the cause", Code.Internal);
  if (error.code !== Code.Unavailable) error.metadata.set(RETRY_PUSHBACK, "-1");
  return error;
}
