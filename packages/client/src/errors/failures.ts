import { Code, ConnectError } from "@connectrpc/connect";
import { RETRY_PUSHBACK } from "@idem/api";
import { LimitExceededSchema } from "@idem/api/proto";
import { IdemError, toIdemError } from "./idem-error.js";

// What a transport's failure means. One that arose at this end is known by Node's code for its root cause.

/** Transports report a broken connection under any of these: a message cut short is an invalid argument. */
const brokenConnection = [Code.Aborted, Code.Canceled, Code.Internal, Code.Unknown, Code.InvalidArgument];

const NOBODY_THERE = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|ENETUNREACH)$/;
const NOT_TLS = /^ERR_SSL_(WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG)$/;
/** The codes for X.509 in the manual of Node's `tls`, the alerts about a certificate, and a PEM that cannot be used. */
const BAD_CERTIFICATE =
  /CERT|CRL|UNKNOWN_CA$|^(UNABLE_TO_|ERR_OSSL_|INVALID_CA$|INVALID_PURPOSE$|PATH_LENGTH_EXCEEDED$|HOSTNAME_MISMATCH$)/;
/** Our own code for a `fetch` that fails in a browser, which does not tell a page why. */
export const BROWSER_REFUSAL = "BROWSER_REFUSAL";

interface LocalCause {
  readonly code: string;
  readonly words: string;
}

export function isTransient(error: unknown): boolean {
  if (!(error instanceof ConnectError) || error.metadata.get(RETRY_PUSHBACK) === "-1") return false;
  if (httpStatusOf(error) === "413") return false;
  const { code = "" } = localCause(error) ?? {};
  if (NOT_TLS.test(code) || BAD_CERTIFICATE.test(code)) return false;
  return [Code.Unavailable, Code.DeadlineExceeded, ...brokenConnection].includes(error.code);
}

/** Whether the request or its answer was too large, so that a smaller one may pass. */
export function isTooLarge(error: unknown): error is IdemError {
  if (!(error instanceof IdemError && error.cause instanceof ConnectError)) return false;
  return httpStatusOf(error.cause) === "413" || error.cause.findDetails(LimitExceededSchema).length > 0;
}

/** Says what went wrong, where, and what to do. `url` is unknown for a transport of the caller's own. */
export function explain(cause: unknown, url: string | undefined, attempts: number): IdemError {
  if (!(cause instanceof ConnectError)) return toIdemError(cause);
  const status = httpStatusOf(cause);
  const local = localCause(cause);
  if (status === "413") {
    const message =
      "a proxy refused the request as too large (HTTP 413); raise its limit, such as nginx's client_max_body_size";
    return new IdemError("resource_exhausted", message, { cause });
  }

  const error = toIdemError(cause);
  const isBroken = brokenConnection.includes(cause.code) && (isTransient(cause) || local !== undefined);
  const code = isBroken ? "unavailable" : error.code;
  const tried = attempts > 1 ? ` in ${attempts} attempts` : "";
  if (url && status) {
    const message = `${url} answered HTTP ${status}${tried}; check that the URL is Idem's, and that any proxy passes its calls on`;
    return new IdemError(code, message, { cause, unreachable: "other" });
  }
  if (url && local) {
    const [unreachable, message] = explainSilence(local, url, tried);
    return new IdemError(code, message, { cause, unreachable });
  }
  return isBroken ? new IdemError(code, error.message, { cause }) : error;
}

function explainSilence(
  { code, words }: LocalCause,
  url: string,
  tried: string,
): [IdemError["unreachable"], string] {
  if (NOT_TLS.test(code))
    return ["tls", `TLS to ${url} failed: it speaks plain HTTP; use http://, or serve with --tls-cert`];
  if (BAD_CERTIFICATE.test(code))
    return [
      "tls",
      `TLS to ${url} failed: ${words}; check the URL's name, and give a private authority as \`ca\`, in PEM`,
    ];
  const start = "start one with `idem serve`, or check the URL";
  if (NOBODY_THERE.test(code)) return ["absent", `no server at ${url}${tried} (${code}); ${start}`];
  if (code === BROWSER_REFUSAL)
    return ["absent", `no server at ${url}${tried}, or its --cors-origin does not allow this page; ${start}`];
  const scheme = url.startsWith("http:") ? ", and whether it needs https://" : "";
  return ["other", `no answer from ${url}${tried} (${words}); check that Idem is running there${scheme}`];
}

/**
 * The status of an answer that is not gRPC at all, such as a proxy's. Connect's transports and grpc-js keep it
 * nowhere but in a message of just this form.
 */
function httpStatusOf({ rawMessage }: ConnectError): string | undefined {
  return /^(?:HTTP|Received HTTP status code) (\d{3})$/.exec(rawMessage)?.[1];
}

/** The root cause of a failure that arose at this end. A server's errors have headers. */
function localCause(error: ConnectError): LocalCause | undefined {
  if (!error.metadata.keys().next().done) return undefined;
  let root: Error & { code?: unknown } = error;
  while (root.cause instanceof Error) root = root.cause;
  const code = typeof root.code === "string" ? root.code : "";
  const words = (root === error ? error.rawMessage : root.message).trim();
  return { code, words: words || code };
}

/** An error for the `cause` of a transport's failure, where Node has given none with a code. */
export function codedError(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}
