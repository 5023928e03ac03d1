import { type OutputFormat, outputFormats } from "@idem/prefixes/format-names";
import type { Contexts } from "@idem/service";
import { readNames } from "@idem/service";
import { decodePath, HttpError, type Route } from "./route.js";

const types: Record<OutputFormat, string> = {
  plain: "application/json",
  extended: "application/json",
  jsonld: "application/ld+json",
  shacl: "text/turtle",
  tsv: "text/tab-separated-values",
  turtle: "text/turtle",
  sparql: "application/sparql-query",
  yaml: "application/yaml",
};

/** `GET /contexts/mine,obo?format=jsonld` gives the contexts merged. */
export function download(contexts: Contexts): Omit<Route, "right"> {
  return {
    name: "download",
    path: /^\/contexts\/[^/]+$/,
    methods: ["GET"],
    async answer({ path, query, sight }) {
      const format = outputFormats.find((name) => name === (query.get("format") ?? "extended"));
      if (!format) throw new HttpError(400, `format must be one of ${outputFormats.join(", ")}`);
      const names = readNames(decodePath(path.slice("/contexts/".length)).split(","));
      await sight.requireContexts(names);
      const { writePrefixes } = await import("@idem/prefixes/formats");
      const { text, omitted } = writePrefixes(await contexts.read(names), format);
      return { type: types[format], headers: { "idem-omitted-records": String(omitted.length) }, body: text };
    },
  };
}
