import { create } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import { InvalidValue } from "@idem/core";
import { toEnum } from "./enums.js";
import { LimitExceededSchema, Reason, type Rejection, RejectionSchema } from "./proto.js";

/** gRPC's trailer by which a server says, with -1, that a retry will not help. */
export const RETRY_PUSHBACK = "grpc-retry-pushback-ms";

export function rejectionOf(index: number, { reason, message }: InvalidValue): Rejection {
  return create(RejectionSchema, { index, reason: toEnum(Reason, reason), message });
}

/** The error of a batch that one value has failed. `field` is what the request calls its values. */
export function badValue(field: string, rejection: Rejection): ConnectError {
  const message = `${field}[${rejection.index}]: ${rejection.message}`;
  return new ConnectError(message, Code.InvalidArgument, { [RETRY_PUSHBACK]: "-1" }, [
    { desc: RejectionSchema, value: rejection },
  ]);
}

export function refusal(code: Code, message: string): ConnectError {
  return new ConnectError(message, code, { [RETRY_PUSHBACK]: "-1" });
}

export function invalidArgument(message: string): ConnectError {
  return refusal(Code.InvalidArgument, message);
}

/** A request or its answer is past a limit. The detail lets a client send less at a time. */
export function limitExceeded(what: string, limit: number, flag: string): ConnectError {
  const message = `${what} over the limit of ${limit} (${flag}); send less at a time`;
  const detail = { desc: LimitExceededSchema, value: { flag, limit: BigInt(limit) } };
  return new ConnectError(message, Code.ResourceExhausted, undefined, [detail]);
}

export function checkBatchSize(count: number, limit: number): void {
  if (count > limit) throw limitExceeded(`${count} values are`, limit, "--max-batch-values");
}

/** Makes a function that adds up the bytes of an answer, so that none is built that is too large to send. */
export function answerBudget(limit: number): (bytes: number) => void {
  let total = 0;
  return (bytes) => {
    total += bytes;
    if (total > limit) throw limitExceeded("the answer's bytes are", limit, "--max-message-bytes");
  };
}

/** Runs the check of one value of a batch, and fails the batch if it throws `InvalidValue`. */
export function checkValue(field: string, index: number, check: () => void): void {
  try {
    check();
  } catch (error) {
    throw error instanceof InvalidValue ? badValue(field, rejectionOf(index, error)) : error;
  }
}
