import { Code, ConnectError } from "@connectrpc/connect";
import { RETRY_PUSHBACK } from "@idem/api";
import { IdemError, toIdemError } from "./idem-error.js";

// What a transport's failure means. For most of them Connect, grpc-js and fetch have only their words.

/** Transports report a broken connection under any of these: a message cut short is an invalid argument. */
const brokenConnection = [Code.Aborted, Code.Canceled, Code.Internal, Code.Unknown, Code.InvalidArgument];

const NOBODY_THERE = /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|Name resolution failed/;
const NOT_TLS = /wrong.version.number|packet.length.too.long/i;
const BAD_CERTIFICATE = /certificate|PEM routines/i;
const BROWSER_REFUSAL = /Failed to fetch|NetworkError|Load failed/;

export function isTransient(error: unknown): boolean {
  if (!(error instanceof ConnectError) || error.metadata.get(RETRY_PUSHBACK) === "-1") return false;
  if (httpStatusOf(error) === "413") return false;
  if ([NOT_TLS, BAD_CERTIFICATE].some((fault) => fault.test(localWords(error)))) return false;
  return [Code.Unavailable, Code.DeadlineExceeded, ...brokenConnection].includes(error.code);
}

/** Whether the request or its answer was too large, so that a smaller one may pass. */
export function isTooLarge(error: unknown): error is IdemError {
  return (
    error instanceof IdemError &&
    error.code === "resource_exhausted" &&
    (httpStatusOf(error.cause) === "413" || /\(--max-(batch-values|message-bytes)\)/.test(error.message))
  );
}

/** Says what went wrong, where, and what to do. `url` is unknown for a transport of the caller's own. */
export function explain(cause: unknown, url: string | undefined, attempts: number): IdemError {
  if (!(cause instanceof ConnectError)) return toIdemError(cause);
  const status = httpStatusOf(cause);
  const words = localWords(cause);
  if (status === "413") {
    const message =
      "a proxy refused the request as too large (HTTP 413); raise its limit, such as nginx's client_max_body_size";
    return new IdemError("resource_exhausted", message, { cause });
  }

  const error = toIdemError(cause);
  const isBroken = brokenConnection.includes(cause.code) && (isTransient(cause) || words !== "");
  const code = isBroken ? "unavailable" : error.code;
  if (!url || !(status || words)) return isBroken ? new IdemError(code, error.message, { cause }) : error;
  const tried = attempts > 1 ? ` in ${attempts} attempts` : "";
  const message = status
    ? `${url} answered HTTP ${status}${tried}; check that the URL is Idem's, and that any proxy passes its calls on`
    : explainSilence(words, url, tried);
  return new IdemError(code, message, { cause });
}

function explainSilence(words: string, url: string, tried: string): string {
  if (NOT_TLS.test(words))
    return `TLS to ${url} failed: it speaks plain HTTP; use http://, or serve with --tls-cert`;
  if (BAD_CERTIFICATE.test(words))
    return `TLS to ${url} failed: ${words}; check the URL's name, and give a private authority as \`ca\`, in PEM`;
  const start = "start one with `idem serve`, or check the URL";
  const absence = NOBODY_THERE.exec(words)?.[0];
  if (absence) return `no server at ${url}${tried} (${absence}); ${start}`;
  // A browser does not tell a page why.
  if (BROWSER_REFUSAL.test(words))
    return `no server at ${url}${tried}, or its --cors-origin does not allow this page; ${start}`;
  const scheme = url.startsWith("http:") ? ", and whether it needs https://" : "";
  return `no answer from ${url}${tried} (${words}); check that Idem is running there${scheme}`;
}

/** The status of an answer that is not gRPC at all, such as a proxy's. */
function httpStatusOf(error: unknown): string | undefined {
  if (!(error instanceof ConnectError)) return undefined;
  return /^(?:HTTP|Received HTTP status code) (\d{3})\b/.exec(error.rawMessage)?.[1];
}

/** The words of a failure that arose at this end, with those of its root cause. A server's errors have headers. */
function localWords(error: ConnectError): string {
  if (!error.metadata.keys().next().done) return "";
  let root: Error & { code?: unknown } = error;
  while (root.cause instanceof Error) root = root.cause;
  const words = root === error ? error.rawMessage : root.message || String(root.code);
  return words.trim();
}
