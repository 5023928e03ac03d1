import { SetupError } from "../../settings/settings.js";

/** The URL is at fault. No message may quote a value from it, since any of them may be part of a password. */
export class UrlError extends SetupError {
  constructor(problem: string) {
    super(`the database URL: ${problem}`);
  }
}

/** Is told of a part of the URL that has no effect. It may quote no value either. */
export type Warn = (problem: string) => void;

const URL_PARTS =
  /^postgres(?:ql)?:\/\/(?:(?<login>[^/?]*)@)?(?<hosts>[^/?]*)(?:\/(?<path>[^?]*))?(?:\?(?<query>.*))?$/s;
const HOST_AND_PORT = /^(?:\[(?<ipv6>[^\]]+)\]|(?<name>[^:[\]]*))(?::(?<port>\d*))?$/;

/**
 * The parameters that a URL sets, under libpq's names. Those of the query override the parts before it.
 * `URL` cannot do this: it knows only one host, ends at a `#`, and takes a `+` for a space.
 */
export function parseUrl(url: string, warn: Warn): Map<string, string> {
  const parts = URL_PARTS.exec(url)?.groups;
  if (!parts) throw malformed();
  const { login = "", hosts = "", path = "", query = "" } = parts;
  // With an unescaped "/" in a password, the start of the password would pass for the address.
  if (path.includes("@")) throw malformed();

  const [user, password] = splitAt(":", login);
  const parameters = new Map<string, string>();
  for (const [name, value] of Object.entries({ user, password, ...splitHosts(hosts), dbname: path })) {
    if (value) parameters.set(name, decode(value));
  }
  for (const pair of query.split("&").filter(Boolean)) {
    const [name, value] = splitAt("=", pair);
    if (name.includes("@")) throw malformed();
    if (value === undefined) warn("a parameter is not written as name=value, and is ignored");
    else parameters.set(decode(name), decode(value));
  }
  return parameters;
}

/** Turns `a:1,b:2` into the lists `a,b` and `1,2`. */
function splitHosts(text: string): { host: string; port: string } {
  const entries = text.split(",").map((entry) => {
    const parts = HOST_AND_PORT.exec(entry)?.groups;
    if (!parts) throw malformed();
    return parts;
  });
  return {
    host: entries.map(({ ipv6, name }) => ipv6 ?? name).join(","),
    port: entries.map(({ port }) => port ?? "").join(","),
  };
}

function splitAt(separator: string, text: string): [string, string | undefined] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}

function decode(text: string): string {
  // A zero byte would end the value early in the message that starts a connection.
  if (text.includes("%00")) throw malformed();
  try {
    // libpq refuses a "%" that starts no escape, but `pg` takes it as it stands.
    return decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    throw malformed();
  }
}

function malformed(): UrlError {
  return new UrlError("it is not a valid URL; special characters in a password must be percent-encoded");
}
