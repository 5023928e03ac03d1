// Reads the token file and the access file. No message here quotes either, since any part might be a misplaced secret.

import { hash } from "node:crypto";
import { canonicalJson, storedLimits } from "@idem/core";
import { type Right, rights } from "@idem/service";
import { SetupError } from "../../settings/settings.js";
import { Caller, type Grant } from "./caller.js";

/** Callers, by the digest of their secret. */
export type BySecret = Map<string, Caller>;

/** A secret is sought by its digest, so the time that this takes tells nothing of it. */
export function digestOf(secret: string): string {
  return hash("sha256", secret, "hex");
}

/** Each token is a caller that is named by its place, such as `tokens-file:2`. One that is there twice has the higher right. */
export function addTokens(known: BySecret, text: string, source: "tokens" | "tokens-file"): BySecret {
  const callers = new Map(known);
  const entries = text
    .replace(/(^|\s)#.*/g, " ")
    .split(/[\s,]+/)
    .filter(Boolean);
  for (const [i, entry] of entries.entries()) {
    const [, right, token = ""] = /^(read|write|admin):([!-~]{16,})$/.exec(entry) ?? [];
    if (!right)
      throw new SetupError(
        `${source === "tokens" ? "--tokens: " : ""}token ${i + 1} must be read:, write: or admin: and then at least 16 ASCII characters`,
      );
    const had = callers.get(digestOf(token))?.onlyRight ?? "open";
    if (rights.indexOf(right as Right) > rights.indexOf(had))
      callers.set(digestOf(token), new Caller(`${source}:${i + 1}`, right as Right));
  }
  return callers;
}

export function readAccessFile(text: string): BySecret {
  const { callers } = readObject(parseJson(text.replace(/^\uFEFF/, "")), "the file", ["callers"]);
  const bySecret: BySecret = new Map();
  const names = new Set<string>();
  readList(callers, "callers", (entry, place) => {
    const fields = readObject(entry, place, ["name", "token", "grants"]);
    const name = readText(
      fields.name,
      `${place}.name`,
      /^\w[\w.@-]{0,63}$/,
      '1 to 64 ASCII letters, digits, "_", ".", "@" and "-"',
    );
    const digest = readSecret(fields.token, `${place}.token`);
    if (names.has(name)) throw new SetupError(`${place}.name is that of an earlier caller`);
    if (bySecret.has(digest)) throw new SetupError(`${place}.token is that of an earlier caller`);
    names.add(name);
    bySecret.set(digest, new Caller(name, readList(fields.grants, `${place}.grants`, readGrant)));
  });
  return bySecret;
}

function readSecret(value: unknown, place: string): string {
  const token = readText(
    value,
    place,
    /^(sha256:[\da-f]{64}|(?!sha256:)[!-~]{16,})$/i,
    'at least 16 ASCII characters with no space, or "sha256:" and 64 hex digits',
  );
  const digest = /^sha256:(.*)/.exec(token.toLowerCase())?.[1] ?? digestOf(token);
  // It is what `sha256sum` prints when the variable with the secret is not set.
  if (digest === digestOf("")) throw new SetupError(`${place} is the SHA-256 of an empty secret`);
  return digest;
}

function readGrant(value: unknown, place: string): Grant {
  const {
    right,
    registers = [],
    contexts = [],
  } = readObject(value, place, ["right", "registers", "contexts"]);
  const readPattern = (pattern: unknown, at: string): string =>
    readText(
      pattern,
      at,
      /^[a-z0-9._*-]{1,64}$/,
      'a name in lower case, in which "*" may stand for any text',
    );
  const grant = {
    right: readText(right, `${place}.right`, /^(read|write|admin)$/, '"read", "write" or "admin"') as Right,
    registers: readList(registers, `${place}.registers`, readPattern),
    contexts: readList(contexts, `${place}.contexts`, readPattern),
  };
  if (grant.registers.length + grant.contexts.length > 0) return grant;
  throw new SetupError(`${place} must name "registers" or "contexts"`);
}

function parseJson(text: string): unknown {
  let canonical: string;
  try {
    // Its errors always have a position, which those of JSON.parse do not.
    canonical = canonicalJson(text, storedLimits);
  } catch (error) {
    const position = Number(/position (\d+)/.exec((error as Error).message)?.[1] ?? text.length);
    throw new SetupError(`${placeOf(text, position)}: this is not valid JSON`);
  }
  refuseRepeatedKeys(text);
  return JSON.parse(canonical);
}

/** Else the last one would win unseen, and might give a right that a reader of the file does not expect. */
function refuseRepeatedKeys(json: string): void {
  const objects: Set<string>[] = [];
  for (const { 0: token, 1: text = "", 2: colon, index } of json.matchAll(
    /("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g,
  )) {
    if (token === "{") objects.push(new Set());
    if (token === "}") objects.pop();
    if (!colon) continue;
    const key: string = JSON.parse(text);
    if (objects.at(-1)?.has(key)) throw new SetupError(`${placeOf(json, index)}: this key is there twice`);
    objects.at(-1)?.add(key);
  }
}

function placeOf(text: string, position: number): string {
  const lines = text.slice(0, position).split("\n");
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}

function readObject(value: unknown, place: string, keys: string[]): Record<string, unknown> {
  const known = keys.map((key) => `"${key}"`).join(", ");
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new SetupError(`${place} must be an object with ${known}`);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown === undefined) return value as Record<string, unknown>;
  const isTooShortForSecret = /^\w{1,15}$/.test(unknown);
  const key = isTooShortForSecret ? `the unknown key "${unknown}"` : "an unknown key";
  throw new SetupError(`${place} has ${key}; it takes ${known}`);
}

function readList<Item>(value: unknown, place: string, read: (item: unknown, place: string) => Item): Item[] {
  if (!Array.isArray(value)) throw new SetupError(`${place} must be a list`);
  return value.map((item, i) => read(item, `${place}[${i}]`));
}

function readText(value: unknown, place: string, form: RegExp, expected: string): string {
  if (typeof value === "string" && form.test(value)) return value;
  throw new SetupError(`${place} must be ${expected}`);
}
