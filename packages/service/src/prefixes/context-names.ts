import { Code, type ConnectError } from "@connectrpc/connect";
import { type ContextInfo, invalidArgument, refusal } from "@idem/api";
import { builtInSizes, isBuiltIn, mayBeStored, quote } from "@idem/prefixes";
import type { Contexts } from "../storage/storage.js";

const MOST_CONTEXTS = 16;

export function readNames(contexts: readonly string[]): string[] {
  const names = [...new Set(contexts.length > 0 ? contexts.map(checkName) : ["default"])];
  if (names.length > MOST_CONTEXTS) throw invalidArgument(`contexts: name at most ${MOST_CONTEXTS}`);
  return names;
}

export async function writableName(context: string, contexts: Contexts): Promise<string> {
  if (!isBuiltIn(context) || (mayBeStored(context) && (await contexts.sizes()).has(context)))
    return checkName(context);
  throw refusal(
    Code.FailedPrecondition,
    `the context "${context}" is built in and read-only; write to one of your own, and name both in a read`,
  );
}

export async function listContexts(contexts: Contexts): Promise<ContextInfo[]> {
  const stored = await contexts.sizes();
  const builtIn = [...builtInSizes()].filter(([name]) => !stored.has(name));
  return [...stored, ...builtIn].map(([name, prefixes]) => ({ name, builtIn: !stored.has(name), prefixes }));
}

export function noSuchContext(name: string): ConnectError {
  return refusal(
    Code.NotFound,
    `there is no context "${name}"; \`idem prefixes contexts\` lists them, and storing a prefix creates one`,
  );
}

function checkName(name: string): string {
  if (/^([a-z0-9][a-z0-9._-]{0,63})?$/.test(name)) return name || "default";
  throw invalidArgument(
    `${quote(name)} is not a valid name for a context: use 1 to 64 lower-case letters, digits, ".", "_" and "-", starting with a letter or digit`,
  );
}
