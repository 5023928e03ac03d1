import { type Converter, prefixesOf, quote, type Reference, splitCurie } from "@idem/prefixes";
import { distance } from "fastest-levenshtein";
import { decodePath, HttpError, type Route } from "./route.js";

const MOST_SUGGESTIONS = 5;

/** `GET /GO:0032571` redirects to the CURIE's expansion. */
export function resolver(read: () => Promise<Converter>): Omit<Route, "right"> {
  return {
    name: "resolver",
    path: /^\/[^/]*(:|%3a)/i,
    methods: ["GET"],
    async answer({ path }) {
      const converter = await read();
      const { prefix, localId } = splitCurie(decodePath(path.slice(1))) as Reference;
      const namespace = converter.get(prefix)?.namespace;
      if (namespace === undefined) {
        const body = {
          message: `unknown prefix ${quote(prefix)}`,
          prefix,
          suggestions: nearMatches(prefix, converter),
        };
        return { status: 422, type: "application/json", body: `${JSON.stringify(body)}\n` };
      }
      const location = locationOf(namespace, localId);
      return { status: 302, headers: { location }, body: `${location}\n` };
    },
  };
}

function locationOf(namespace: string, localId: string): string {
  const encode = (text: string): string => text.replace(/[^!#-;=?-[\]_a-z~]+/g, encodeURIComponent);
  const [start, whole] = [encode(namespace), encode(namespace + localId)];
  if (!/^https?:\/\/[^/]/i.test(start) || !URL.canParse(start))
    throw new HttpError(422, `the namespace ${quote(namespace)} is not an http or https URL`);
  const authority = (url: string): string | undefined => /^[^/]*\/\/([^/?#]*)/.exec(url)?.[1];
  if (authority(whole) !== authority(start))
    throw new HttpError(400, `the local ID would change the host of the namespace ${quote(namespace)}`);
  // The header is ASCII, and a host beyond it must be in Punycode.
  return authority(whole)?.includes("%") ? new URL(whole).href : whole;
}

function nearMatches(prefix: string, converter: Converter): string[] {
  const wanted = prefix.toLowerCase();
  const most = wanted.length < 4 ? 1 : 2;
  const gap = (spelling: string): number =>
    Math.abs(spelling.length - wanted.length) > most ? Infinity : distance(wanted, spelling.toLowerCase());
  return [...converter]
    .map((record) => ({ prefix: record.prefix, gap: Math.min(...prefixesOf(record).map(gap)) }))
    .filter((match) => match.gap <= most)
    .sort((a, b) => a.gap - b.gap)
    .slice(0, MOST_SUGGESTIONS)
    .map((match) => match.prefix);
}
