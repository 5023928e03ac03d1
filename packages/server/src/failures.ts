import { Code, ConnectError } from "@connectrpc/connect";
import { LimitExceededSchema } from "@idem/client/proto";

/** A request or its answer is past a limit. The detail lets a client send less at a time. */
export function limitExceeded(what: string, limit: number, flag: string): ConnectError {
  const message = `${what} over the limit of ${limit} (${flag}); send less at a time`;
  const detail = { desc: LimitExceededSchema, value: { flag, limit: BigInt(limit) } };
  return new ConnectError(message, Code.ResourceExhausted, undefined, [detail]);
}

export function checkBatchSize(count: number, limit: number): void {
  if (count > limit) throw limitExceeded(`${count} values are`, limit, "--max-batch-values");
}

export function invalidArgument(message: string): ConnectError {
  return new ConnectError(message, Code.InvalidArgument);
}
