import { lookup } from "node:dns/promises";
import type { TLSSocket } from "node:tls";
import { Code, type ConnectError } from "@connectrpc/connect";
import { refusal } from "@idem/api";
import type { Request } from "../../http/http-types.js";
import type { Log } from "../../log/log.js";
import { hasTokens, type ServerSettings, SetupError } from "../../settings/settings.js";
import { watchFiles } from "../../settings/watched-files.js";
import { anonymous, Caller } from "./caller.js";
import { refuseOtherSites } from "./other-sites.js";
import { addTokens, type BySecret, digestOf, readAccessFile } from "./secret-files.js";

/** The callers that a server knows. */
export interface Callers {
  /** Throws unless the request is of one of them. */
  identify(request: Request): Caller;
  /** These are called whenever a file of callers has been read again. */
  readonly watchers: Set<() => void>;
}

const anyone = new Caller("(anyone)", "admin");

export async function loadCallers(settings: ServerSettings, log: Log, signal: AbortSignal): Promise<Callers> {
  const { tokensFile, accessFile, tlsClientCa } = settings;
  const needsToken = hasTokens(settings);
  if (!needsToken && !tlsClientCa && !settings.allowUnauthenticated) await requireLoopback(settings.host);

  const watchers = new Set<() => void>();
  const watch = (flag: string, path: string | undefined, take: (text: string) => void): void => {
    const apply = ([text = ""]: (string | undefined)[]): void => {
      take(text);
      for (const watcher of watchers) watcher();
    };
    if (path) watchFiles({ [flag]: path }, apply, log, signal);
  };
  const fixed = addTokens(new Map(), settings.tokens ?? "", "tokens");
  let tokens = fixed;
  let named: BySecret = new Map();
  watch("--tokens-file", tokensFile, (text) => {
    tokens = addTokens(fixed, text, "tokens-file");
  });
  watch("--access-file", accessFile, (text) => {
    named = readAccessFile(text);
  });

  const identify = (request: Request): Caller => {
    const subject = tlsClientCa ? requireCertificate(request.socket as TLSSocket) : undefined;
    if (!needsToken) {
      refuseOtherSites(request, settings);
      if (subject === undefined) return anyone;
      return new Caller(`certificate:${/^CN=(.{0,64})/m.exec(subject)?.[1] ?? ""}`, "admin");
    }
    const given = /^bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1];
    if (!given) throw askForToken("this server needs a bearer token");
    const digest = digestOf(given);
    const caller = named.get(digest) ?? tokens.get(digest);
    if (!caller) throw askForToken("the token is not valid");
    return caller;
  };
  return { identify, watchers };
}

/** The request's caller, or else `anonymous`. */
export function callerOf(callers: Callers, request: Request): Caller {
  try {
    return callers.identify(request);
  } catch {
    return anonymous;
  }
}

function askForToken(message: string): ConnectError {
  const error = refusal(Code.Unauthenticated, message);
  error.metadata.set("www-authenticate", "Bearer");
  return error;
}

/** Gives its subject. Node calls a resumed session authorized even if the client never showed a certificate. */
function requireCertificate(socket: TLSSocket): string {
  const certificate = socket.authorized && socket.getPeerX509Certificate();
  if (certificate) return certificate.subject ?? "";
  throw refusal(Code.Unauthenticated, "this server needs a client certificate from its authority");
}

async function requireLoopback(host: string): Promise<void> {
  const addresses = await lookup(host, { all: true }).catch(() => {
    throw new SetupError(`--host ${host} has no address`);
  });
  if (addresses.every(({ address }) => /^((::ffff:)?127\.|::1$)/.test(address))) return;
  throw new SetupError(
    `--host ${host} would let anyone on the network write; give --tokens-file, IDEM_TOKENS, --access-file or --tls-client-ca, or else --allow-unauthenticated`,
  );
}
