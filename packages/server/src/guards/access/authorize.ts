import { hash, timingSafeEqual } from "node:crypto";
import { lookup } from "node:dns/promises";
import type { TLSSocket } from "node:tls";
import { Code, type ConnectError } from "@connectrpc/connect";
import { refusal } from "@idem/api";
import { type Right, rights } from "@idem/service";
import type { Request } from "../../http/http-types.js";
import type { Log } from "../../log/log.js";
import { type ServerSettings, SetupError } from "../../settings/settings.js";
import { watchFiles } from "../../settings/watched-files.js";
import { refuseOtherSites } from "./other-sites.js";

/** Throws unless the request's caller has the right. */
export type Authorize = (request: Request, right: Right) => void;

interface Token {
  readonly digest: Buffer;
  readonly rank: number;
}

export async function createAuthorize(
  settings: ServerSettings,
  log: Log,
  signal: AbortSignal,
): Promise<Authorize> {
  const { tokensFile, tlsClientCa } = settings;
  const needsToken = Boolean(settings.tokens || tokensFile);
  if (!needsToken && !tlsClientCa && !settings.allowUnauthenticated) await requireLoopback(settings.host);

  const fixed = parseTokens(settings.tokens ?? "", "--tokens: ");
  let tokens = fixed;
  const take = ([text = ""]: (string | undefined)[]): void => {
    tokens = [...fixed, ...parseTokens(text, "")];
  };
  watchFiles({ "--tokens-file": tokensFile }, take, log, signal);

  return (request, right) => {
    if (right === "open") return;
    if (tlsClientCa && !hasCertificate(request.socket as TLSSocket))
      throw refusal(Code.Unauthenticated, "this server needs a client certificate from its authority");
    if (!needsToken) return refuseOtherSites(request, settings);
    const given = /^bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1];
    const digest = digestOf(given ?? "");
    // Every token is compared, by a digest of fixed length, so the time tells nothing.
    const rank = tokens.reduce(
      (best, token) => Math.max(best, timingSafeEqual(token.digest, digest) ? token.rank : 0),
      0,
    );
    if (rank === 0) throw askForToken(given ? "the token is not valid" : "this server needs a bearer token");
    if (rank < rights.indexOf(right))
      throw refusal(
        Code.PermissionDenied,
        `this needs the right "${right}", and the token has "${rights[rank]}"`,
      );
  };
}

function askForToken(message: string): ConnectError {
  const error = refusal(Code.Unauthenticated, message);
  error.metadata.set("www-authenticate", "Bearer");
  return error;
}

/** Whether the request's caller has no right beyond what is open to all. */
export function isAnonymous(authorize: Authorize, request: Request): boolean {
  try {
    authorize(request, "read");
    return false;
  } catch {
    return true;
  }
}

/** Node calls a resumed session authorized even if the client never showed a certificate. */
function hasCertificate(socket: TLSSocket): boolean {
  return socket.authorized && socket.getPeerX509Certificate() !== undefined;
}

function parseTokens(text: string, source: string): Token[] {
  const entries = text
    .replace(/(^|\s)#.*/g, " ")
    .split(/[\s,]+/)
    .filter(Boolean);
  return entries.map((entry, i) => {
    const [, right, token = ""] = /^(read|write|admin):([!-~]{16,})$/.exec(entry) ?? [];
    if (right) return { digest: digestOf(token), rank: rights.indexOf(right as Right) };
    throw new SetupError(
      `${source}token ${i + 1} must be read:, write: or admin: and then at least 16 ASCII characters`,
    );
  });
}

function digestOf(token: string): Buffer {
  return hash("sha256", token, "buffer");
}

async function requireLoopback(host: string): Promise<void> {
  const addresses = await lookup(host, { all: true }).catch(() => {
    throw new SetupError(`--host ${host} has no address`);
  });
  if (addresses.every(({ address }) => /^((::ffff:)?127\.|::1$)/.test(address))) return;
  throw new SetupError(
    `--host ${host} would let anyone on the network write; give --tokens-file, IDEM_TOKENS or --tls-client-ca, or else --allow-unauthenticated`,
  );
}
