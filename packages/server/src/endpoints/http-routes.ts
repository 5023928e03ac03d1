import type { Converter } from "@idem/prefixes";
import { type Contexts, readNames } from "@idem/service";
import type { ServerSettings } from "../settings/settings.js";
import { consolePage } from "./http/console.js";
import { download } from "./http/download.js";
import { resolver } from "./http/resolver.js";
import type { Route, Sight } from "./http/route.js";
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
  const resolving = async (sight: Sight): Promise<Converter> => {
    const names = readNames(settings.resolverContexts);
    return contexts.read(settings.publicResolver ? names : await sight.narrowContexts(names));
  };
  const forResolving = settings.publicResolver ? "open" : "read";
  const methods = ["GET"];
  return [
    { name: "healthz", right: "open", path: /^\/healthz$/, methods, answer: () => ({ body: "alive\n" }) },
    {
      name: "readyz",
      right: "open",
      path: /^\/readyz$/,
      methods,
      async answer({ sight }) {
        if (!(await isReady())) return { status: 503, body: "not ready\n" };
        const lines = [isReadOnly() ? "ready, read-only" : "ready", ...(sight.seesServer ? opening() : [])];
        return { body: `${lines.join("\n")}\n` };
      },
    },
    {
      name: "metrics",
      right: "read",
      path: /^\/metrics$/,
      methods,
      answer: async ({ sight }) => ({
        type: "text/plain; version=0.0.4",
        body: sight.narrowMetrics(await scrape()),
      }),
    },
    { right: "read", ...download(contexts) },
    { right: forResolving, ...mapper(resolving) },
    { right: forResolving, ...resolver(resolving) },
    // Its files hold no data. The page calls the RPCs with the rights of its user.
    ...(settings.disableConsole ? [] : [{ right: "open" as const, ...consolePage() }]),
  ];
}
