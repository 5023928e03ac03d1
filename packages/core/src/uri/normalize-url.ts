// The rule `--normalize url`, by sections 6.2.2 and 6.2.3 of RFC 3986. IDs depend on every detail, so this is part of
// the stored format: it must never change, and uses neither `URL` nor a table of Unicode.

import { checkWellFormed, InvalidValue } from "../invalid-value.js";

const defaultPorts = new Map(Object.entries({ ftp: "21", http: "80", https: "443", ws: "80", wss: "443" }));
const parts = /^([A-Za-z][A-Za-z0-9+.-]*):(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?/;
const hostAndPort = /^(\[[\w.~!$&'()*+,;=%:-]+\]|[\w.~!$&'()*+,;=%\x80-\uFFFF-]*)(?::(\d*))?$/;
const unreserved = /[\w.~-]/;
const inPathOrQuery = /%[0-9A-Fa-f]{2}|[^\w.~!$&'()*+,;=:@/?-]/gu;
const inUserOrHost = /%[0-9A-Fa-f]{2}|[^\w.~!$&'()*+,;=:-]/gu;
const encoder = new TextEncoder();

/** Throws `InvalidValue`. */
export function normalizeUrl(text: string): string {
  if (text === "") throw new InvalidValue("empty", "the value is empty");
  checkWellFormed(text);
  const [, givenScheme, authority, givenPath = "", query = ""] = parts.exec(text) ?? [];
  if (givenScheme === undefined)
    throw new InvalidValue("syntax", "a URL must start with a scheme, such as https:");
  const scheme = givenScheme.toLowerCase();
  const path = withoutDotSegments(withEscapes(givenPath, inPathOrQuery));
  const end = withEscapes(query, inPathOrQuery);
  if (authority !== undefined)
    return `${scheme}://${normalizeAuthority(scheme, authority)}${path || "/"}${end}`;
  // Such a path would else be read as a host.
  return `${scheme}:${path.startsWith("//") ? "/." : ""}${path}${end}`;
}

function normalizeAuthority(scheme: string, authority: string): string {
  const at = authority.lastIndexOf("@");
  const [, givenHost, givenPort = ""] = hostAndPort.exec(authority.slice(at + 1)) ?? [];
  // A browser ends the host at a backslash, so escaping that would name another site.
  if (givenHost === undefined || authority.includes("\\"))
    throw new InvalidValue(
      "syntax",
      `${JSON.stringify(authority.slice(0, 100))} is no host, or no host and port`,
    );
  const user = at < 0 ? "" : `${withEscapes(authority.slice(0, at), inUserOrHost)}@`;
  const host = givenHost.startsWith("[")
    ? `[${normalizeHost(givenHost.slice(1, -1))}]`
    : normalizeHost(givenHost);
  const port = givenPort.replace(/^0+(?=\d)/, "");
  return user + host + (port === "" || port === defaultPorts.get(scheme) ? "" : `:${port}`);
}

function normalizeHost(host: string): string {
  return withEscapes(host, inUserOrHost).replace(/%..|[A-Z]/g, (found) =>
    found.length > 1 ? found : found.toLowerCase(),
  );
}

/** `sought` finds escapes, and the characters that need one. */
function withEscapes(text: string, sought: RegExp): string {
  return text.replace(sought, (found) => {
    if (found.length < 3) return Array.from(encoder.encode(found), toEscape).join("");
    const character = String.fromCharCode(Number.parseInt(found.slice(1), 16));
    return unreserved.test(character) ? character : found.toUpperCase();
  });
}

function toEscape(byte: number): string {
  return `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
}

/** A path with no root, as in `urn:a/../b`, is no hierarchy, and stays. */
function withoutDotSegments(path: string): string {
  if (!path.startsWith("/") || !path.includes("/.")) return path;
  const given = path.slice(1).split("/");
  const kept: string[] = [];
  for (const segment of given) {
    if (segment === "..") kept.pop();
    else if (segment !== ".") kept.push(segment);
  }
  if (given.at(-1) === "." || given.at(-1) === "..") kept.push("");
  return `/${kept.join("/")}`;
}
