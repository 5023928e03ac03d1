import { isIP } from "node:net";
import type { TLSSocket } from "node:tls";
import { Code } from "@connectrpc/connect";
import { refusal } from "@idem/api";
import type { Request } from "../../http/http-types.js";
import type { ServerSettings } from "../../settings/settings.js";
import { isAllowedOrigin } from "./cors.js";

/**
 * Throws if a page of another site may have made the request. A browser lends every page its place on the
 * network and its client certificates, so without tokens nothing else tells such a page from the user.
 */
export function refuseOtherSites(request: Request, settings: ServerSettings): void {
  if (!isFromBrowser(request) || isAllowedOrigin(request, settings)) return;
  const authority = ("authority" in request ? request.authority : request.headers.host) ?? "";
  const name = hostnameOf(`http://${authority}`);
  // Whoever owns a name can point it at this server, and the browser then takes both for one site.
  if (!isOwnName(name, request, settings))
    throw refusal(
      Code.PermissionDenied,
      `a browser may not use a server without tokens under the name "${name}"; if the name is yours, add it to --allowed-hosts`,
    );
  if (!isSameOrigin(request, authority, settings) && !isFollowedLink(request))
    throw refusal(
      Code.PermissionDenied,
      "a page of another site may not use a server without tokens; add its origin to --cors-origin, or if it comes through a proxy of this server, add the proxy's name to --allowed-hosts",
    );
}

/** Programs may use any name, as those behind a proxy or in a cluster do. */
function isFromBrowser({ method, headers }: Request): boolean {
  if (headers.origin !== undefined || headers["sec-fetch-site"] !== undefined) return true;
  // With every other method a browser sends an Origin.
  if (method !== "GET" && method !== "HEAD") return false;
  const agent = headers["user-agent"] ?? "";
  if (agent.startsWith("Mozilla/") && !agent.includes("PowerShell")) return true;
  // Some browsers let a page change the agent, but not drop the language. Node's fetch sends a language too,
  // with a Sec-Fetch-Mode, which no page can set and no browser sends without a Sec-Fetch-Site.
  return headers["accept-language"] !== undefined && headers["sec-fetch-mode"] === undefined;
}

function isOwnName(name: string, request: Request, { host, allowedHosts = [] }: ServerSettings): boolean {
  // No stranger's name server is asked about these.
  if (isIP(name) !== 0 || name === "localhost" || name.endsWith(".localhost")) return true;
  if (name === host.toLowerCase() || allowedHosts.includes(name)) return true;
  const socket = request.socket as Partial<TLSSocket>;
  return socket.getX509Certificate?.()?.checkHost(name) !== undefined;
}

function isSameOrigin({ headers }: Request, authority: string, settings: ServerSettings): boolean {
  const { origin, "sec-fetch-site": site } = headers;
  // "none" is an address that the user typed, or a bookmark.
  if (site !== undefined) return site === "same-origin" || site === "none";
  // The browser shows the answer to such a GET only to a page of this origin.
  if (origin === undefined) return true;
  if (origin === `http://${authority}` || origin === `https://${authority}`) return true;
  // A proxy may have put this server's own address in the place of its name.
  return settings.allowedHosts?.includes(hostnameOf(origin)) ?? false;
}

/** The page that holds a link cannot read what the link leads to, and no GET writes. */
function isFollowedLink({ method, headers }: Request): boolean {
  const destination = headers["sec-fetch-dest"] ?? "document";
  return method === "GET" && headers["sec-fetch-mode"] === "navigate" && destination === "document";
}

/** In lower case, with no port, brackets or final dot. Empty if the text is no URL. */
function hostnameOf(url: string): string {
  return URL.canParse(url) ? new URL(url).hostname.replace(/^\[|\]$|\.$/g, "") : "";
}
