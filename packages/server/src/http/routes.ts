import type { Converter } from "@idem/prefixes";
import { readNames } from "@idem/service";
import type { Parts } from "../rpc/routes.js";
import { download } from "./download.js";
import { resolver } from "./resolver.js";
import type { Route } from "./route.js";
import { mapper } from "./sparql/mapper.js";

export function httpRoutes(
  { contexts, settings, isReady, engine }: Parts,
  scrape: () => Promise<string>,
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
          ? { body: engine.database.readOnly ? "ready, read-only\n" : "ready\n" }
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
  ];
}
