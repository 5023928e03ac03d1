import { Code, ConnectError } from "@connectrpc/connect";
import { fromEnum, toSnakeCase } from "@idem/api";
import { Reason as ReasonEnum, type Rejection as RejectionMessage, RejectionSchema } from "@idem/api/proto";
import type { Reason } from "@idem/core";

/** gRPC's status codes, as Connect spells them. */
export type ErrorCode =
  | "canceled"
  | "unknown"
  | "invalid_argument"
  | "deadline_exceeded"
  | "not_found"
  | "already_exists"
  | "permission_denied"
  | "resource_exhausted"
  | "failed_precondition"
  | "aborted"
  | "out_of_range"
  | "unimplemented"
  | "internal"
  | "unavailable"
  | "data_loss"
  | "unauthenticated";

/** Why a value can have no ID. */
export interface Rejection {
  /** The value's place in the caller's whole input, from 0. */
  readonly index: number;
  readonly reason: Reason;
  readonly message: string;
}

/** The one error that the SDK throws. */
export class IdemError extends Error {
  override readonly name = "IdemError";
  readonly code: ErrorCode;
  /** Set when one bad value is the cause. */
  readonly rejection: Rejection | undefined;
  /** Set when no answer came from Idem: nothing listens there, TLS failed, or something else stood in the way. */
  readonly unreachable: "absent" | "tls" | "other" | undefined;

  constructor(
    code: ErrorCode,
    message: string,
    options: ErrorOptions & Partial<Pick<IdemError, "rejection" | "unreachable">> = {},
  ) {
    super(message, options);
    this.code = code;
    this.rejection = options.rejection;
    this.unreachable = options.unreachable;
  }
}

export function rejected(field: string, rejection: Rejection): IdemError {
  return new IdemError("invalid_argument", `${field}[${rejection.index}]: ${rejection.message}`, {
    rejection,
  });
}

export function fromRejectionMessage({ index, reason, message }: RejectionMessage): Rejection {
  return { index, reason: fromEnum<Reason>(ReasonEnum, reason) ?? "syntax", message };
}

/** The SDK's form of what a transport threw. */
export function toIdemError(cause: unknown): IdemError {
  if (cause instanceof IdemError) return cause;
  const error = ConnectError.from(cause);
  const code = toSnakeCase(Code[error.code]) as ErrorCode;
  const [detail] = error.findDetails(RejectionSchema);
  return new IdemError(code, error.rawMessage, { cause, rejection: detail && fromRejectionMessage(detail) });
}
