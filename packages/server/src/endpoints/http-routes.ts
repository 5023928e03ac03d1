import type { Converter } from "@idem/prefixes";
import { type Contexts, readNames } from "@idem/service";
import type { ServerSettings } from "../settings/settings.js";
import { consolePage } from "./http/console.js";
import { download } from "./http/download.js";
import { resolver } from "./http/resolver.js";
import type { Route } from "./http/route.js";
import { mapper } from "./sparql/mapper.js";

/** How the server is doing. */
export interface Status {
  isReady(): Promise<boolean>;
  isReadOnly(): boolean;
  /** A line for each index that is being read. Only its own calls wait, so the server is ready all the same. */
  opening(): string[];
  /** The metrics, for Prometheus. */
  scrape(): Promise<string>;
}

export function httpRoutes(
  contexts: Contexts,
  settings: ServerSettings,
  { isReady, isReadOnly, opening, scrape }: Status,
): Route[] {
  const resolving = (): Promise<Converter> => contexts.read(readNames(settings.resolverContexts));
  const forResolving = settings.publicResolver ? "open" : "read";
  const methods = ["GET"];
  return [
    { name: "healthz", right: "open", path: /^\/healthz$/, methods, answer: () => ({ body: "alive\n" }) },
    {
      name: "readyz",
      right: "open",
      path: /^\/readyz$/,
      methods,
      answer: async () =>
        (await isReady())
          ? { body: `${[isReadOnly() ? "ready, read-only" : "ready", ...opening()].join("\n")}\n` }
          : { status: 503, body: "not ready\n" },
    },
    {
      name: "metrics",
      right: "read",
      path: /^\/metrics$/,
      methods,
      answer: async () => ({ type: "text/plain; version=0.0.4", body: await scrape() }),
    },
    { right: "read", ...download(contexts) },
    { right: forResolving, ...mapper(resolving) },
    { right: forResolving, ...resolver(resolving) },
    // Its files hold no data. The page calls the RPCs with the rights of its user.
    ...(settings.disableConsole ? [] : [{ right: "open" as const, ...consolePage() }]),
  ];
}
