import { isUtf8 } from "node:buffer";
import type { Converter } from "@idem/prefixes";
import type { Request } from "../../http/http-types.js";
import { HttpError, parseForm, preferredType, type Route, type Sight, type Target } from "../http/route.js";
import { resultWriters } from "./results.js";

/** The parser runs in one go, and this much takes it a fraction of a second. */
const MAX_QUERY_BYTES = 256 * 1024;

/** `/sparql`, by the SPARQL 1.1 Protocol. */
export function mapper(read: (sight: Sight) => Promise<Converter>): Omit<Route, "right"> {
  return {
    name: "mapper",
    path: /^\/sparql$/,
    methods: ["GET", "POST"],
    async answer(target, request) {
      const posted = request.method === "POST" ? await readPosted(target, request) : [];
      const [text, ...others] = [...posted, ...target.query.getAll("query")];
      if (others.length > 0)
        throw new HttpError(400, "the request has more than one query; send one at a time");
      if (!text) throw new HttpError(400, 'send a SPARQL query in the parameter "query"');
      const { answerSameAs } = await import("./same-as.js");
      const results = answerSameAs(text, await read(target.sight));
      const type = preferredType(request, Object.keys(resultWriters));
      return { type, headers: { vary: "accept" }, body: resultWriters[type]?.(results) ?? "" };
    },
  };
}

async function readPosted({ read }: Target, request: Request): Promise<string[]> {
  const type = request.headers["content-type"]?.split(";")[0]?.trim().toLowerCase();
  if (type !== "application/sparql-query" && type !== "application/x-www-form-urlencoded")
    throw new HttpError(415, "post application/sparql-query or application/x-www-form-urlencoded");
  const bytes = await read(MAX_QUERY_BYTES + 1);
  if (bytes.length > MAX_QUERY_BYTES) throw new HttpError(413, `the query is over ${MAX_QUERY_BYTES} bytes`);
  if (!isUtf8(bytes)) throw new HttpError(400, "the query is not valid UTF-8");
  const body = bytes.toString();
  return type === "application/sparql-query" ? [body] : parseForm(body).getAll("query");
}
