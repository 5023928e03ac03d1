import { describeCharacter } from "../invalid-value.js";

// The character classes of RFC 3986, section 2, and RFC 3987, section 2.2.
const plain = "A-Za-z0-9\\-._~!$&'()*+,;=";
const planes = Array.from({ length: 13 }, (_, i) => (i + 1).toString(16)).map(
  (p) => `\\u{${p}0000}-\\u{${p}FFFD}`,
);
// Left out are the bidirectional formatting characters, which RFC 3987 forbids in section 4.1.
const ucs = `\\xA0-\\u200D\\u2010-\\u2029\\u202F-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFEF${planes.join("")}\\u{E1000}-\\u{EFFFD}`;
const privateUse = "\\uE000-\\uF8FF\\u{F0000}-\\u{FFFFD}\\u{100000}-\\u{10FFFD}";

/** For each component, a search for the first character that it may not hold. */
type Grammar = Record<"userinfo" | "host" | "path" | "query" | "fragment", RegExp>;

function grammar(wide: string, wideInQuery: string): Grammar {
  const outside = (allowed: string): RegExp =>
    new RegExp(`[^${plain}${wide}${allowed}%]|%(?![0-9A-Fa-f]{2})`, "u");
  return {
    userinfo: outside(":"),
    host: outside(""),
    path: outside(":@/"),
    query: outside(`:@/?${wideInQuery}`),
    fragment: outside(":@/?"),
  };
}

const grammars = { uri: grammar("", ""), iri: grammar(ucs, privateUse) };
const components =
  /^[A-Za-z][A-Za-z0-9+.-]*:(?:\/\/(?:([^/?#]*)@)?(\[[^/?#\]]*\]|[^/?#:]*)([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/ds;
const ipFuture = new RegExp(`^[vV][0-9A-Fa-f]+\\.[${plain}:]+$`);

export function isIri(text: string): boolean {
  return findSyntaxFault(text, "iri") === undefined;
}

/** Says what keeps `text` from being a URI or an IRI with a scheme, or nothing if it is one. */
export function findSyntaxFault(text: string, syntax: "iri" | "uri"): string | undefined {
  const noun = syntax === "iri" ? "an IRI" : "a URI";
  const match = components.exec(text);
  if (!match) return `${noun} must start with a scheme and a colon, such as "https:"`;

  const faultIn = (group: number, component: keyof Grammar): string | undefined => {
    const offset = match[group]?.search(grammars[syntax][component]) ?? -1;
    if (offset < 0) return undefined;
    const at = (match.indices?.[group]?.[0] ?? 0) + offset;
    if (text[at] === "%") return `the "%" at position ${at} needs two hex digits after it; write it as %25`;
    const escaped = encodeURIComponent(String.fromCodePoint(text.codePointAt(at) ?? 0).toWellFormed());
    return `${describeCharacter(text, at)} at position ${at} is not allowed in ${noun}; write it as ${escaped}`;
  };

  const [, , host = "", port = ""] = match;
  return (
    faultIn(1, "userinfo") ??
    (host.startsWith("[") ? findAddressFault(host) : faultIn(2, "host")) ??
    (/^(:[0-9]*)?$/.test(port)
      ? undefined
      : `the port at position ${match.indices?.[3]?.[0]} must be a colon and digits`) ??
    faultIn(4, "path") ??
    faultIn(5, "query") ??
    faultIn(6, "fragment")
  );
}

function findAddressFault(host: string): string | undefined {
  const address = host.slice(1, -1);
  const isIpv6 = /^[0-9A-Fa-f:.]+$/.test(address) && URL.canParse(`http://[${address}]`);
  const valid = host.endsWith("]") && (isIpv6 || ipFuture.test(address));
  return valid ? undefined : "a host in square brackets must be an IPv6 address";
}
