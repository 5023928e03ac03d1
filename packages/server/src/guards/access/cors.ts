import { cors } from "@connectrpc/connect";
import { RETRY_PUSHBACK } from "@idem/api";
import type { Handler, Request } from "../../http/http-types.js";
import { hasTokens, type ServerSettings, SetupError } from "../../settings/settings.js";

/** The star is for the routes' own headers, and for Connect's trailers, which are headers too. */
const EXPOSED = [...cors.exposedHeaders, RETRY_PUSHBACK, "*"].join(", ");
/** Chromium remembers a preflight no longer. */
const PREFLIGHT_SECONDS = 7200;

/** Lets the pages of the origins in --cors-origin make calls and read the answers. It gives them no right. */
export function allowOrigins(next: Handler, settings: ServerSettings): Handler {
  const { corsOrigin } = settings;
  if (!corsOrigin) return next;
  if (corsOrigin.includes("*") && !hasTokens(settings))
    throw new SetupError(
      "--cors-origin * would let every page on the web write and drop registers; name the origins, or give --tokens-file, IDEM_TOKENS or --access-file",
    );
  return (request, response) => {
    const { method, headers } = request;
    // Also on a refusal, or a cache would give it to an origin that is allowed.
    response.setHeader("vary", "origin");
    if (!isAllowedOrigin(request, settings)) return next(request, response);
    response.setHeader("access-control-allow-origin", headers.origin as string);
    if (method !== "OPTIONS" || !headers["access-control-request-method"]) {
      response.setHeader("access-control-expose-headers", EXPOSED);
      return next(request, response);
    }
    response.setHeader("vary", "origin, access-control-request-headers");
    response.setHeader("access-control-allow-methods", "GET, HEAD, POST");
    response.setHeader("access-control-allow-headers", headers["access-control-request-headers"] ?? "");
    response.setHeader("access-control-max-age", PREFLIGHT_SECONDS);
    response.statusCode = 204;
    response.end();
  };
}

export function isAllowedOrigin(
  { headers: { origin } }: Request,
  { corsOrigin = [] }: ServerSettings,
): boolean {
  return origin !== undefined && (corsOrigin.includes(origin) || corsOrigin.includes("*"));
}
