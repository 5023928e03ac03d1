import { create } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import type { InvalidValue } from "@idem/core";
import { Reason, type Rejection, RejectionSchema } from "../proto.js";
import { toEnum } from "./enums.js";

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
