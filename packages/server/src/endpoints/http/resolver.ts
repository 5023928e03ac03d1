import { type Converter, prefixesOf, quote, type Reference, splitCurie } from "@idem/prefixes";
import { distance } from "fastest-levenshtein";
import { decodePath, HttpError, type Route, type Sight } from "./route.js";

const MOST_SUGGESTIONS = 5;

/** `GET /GO:0032571` redirects to the CURIE's expansion. */
export function resolver(read: (sight: Sight) => Promise<Converter>): Omit<Route, "right"> {
  return {
    name: "resolver",
    path: /^\/[^/]*(:|%3a)/i,
    methods: ["GET"],
    async answer({ path, sight }) {
      const converter = await read(sight);
      const { prefix, localId } = splitPath(path.slice(1));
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

/** An escape in the local ID stays one if its character would else change what the URL means, as `&` and `%` would. */
function splitPath(path: string): Reference {
  const { prefix } = splitCurie(decodePath(path)) as Reference;
  const colon = /:|%3a/i.exec(path) as RegExpExecArray;
  const escaped = path.slice(colon.index + colon[0].length);
  const bare = /^(\[|%5b)/i.test(path) ? escaped.replace(/(\]|%5d)$/i, "") : escaped;
  // If the CURIE's own colon is escaped, the whole CURIE was, so its colons and slashes are unescaped too.
  const harmless = colon[0] === ":" ? /^[\w.~-]$/ : /^[\w.~:/-]$/;
  const localId = bare.replace(/%[0-7][0-9a-f]/gi, (code) =>
    harmless.test(decodePath(code)) ? decodePath(code) : code,
  );
  return { prefix, localId };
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
    .sort((a, b) => a.gap - b.gap || distance(prefix, a.prefix) - distance(prefix, b.prefix))
    .slice(0, MOST_SUGGESTIONS)
    .map((match) => match.prefix);
}
