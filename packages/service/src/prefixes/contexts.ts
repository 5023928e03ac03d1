import { Code, type ConnectError } from "@connectrpc/connect";
import { type ContextInfo, invalidArgument, refusal } from "@idem/api";
import type { ValueLimits } from "@idem/core";
import { builtInSizes, type Converter, type Editor, isBuiltIn, quote } from "@idem/prefixes";

/** Where contexts are kept: PostgreSQL for the server, and memory for the stand-in. Names come checked. */
export interface Contexts {
  /** The contexts merged. Later writes may show in the converter, or may not. */
  read(names: readonly string[]): Promise<Converter>;
  /** Runs `edit` with no other writer at work, perhaps more than once, and keeps what it changed. */
  write<Result>(name: string, edit: (editor: Editor) => Result, signal: AbortSignal): Promise<Result>;
  /** Deletes a stored context, or empties `default`. Throws if there is none. */
  drop(name: string, signal: AbortSignal): Promise<void>;
  /** The stored contexts, by name, with their sizes. */
  sizes(): Promise<Map<string, number>>;
  /** Emits `change` after a context that was read has changed. */
  readonly events: EventTarget;
}

export interface Limits extends ValueLimits {
  readonly maxBatchValues: number;
  readonly maxMessageBytes: number;
}

const MOST_CONTEXTS = 16;

export function readNames(contexts: readonly string[]): string[] {
  const names = [...new Set(contexts.length > 0 ? contexts.map(checkName) : ["default"])];
  if (names.length > MOST_CONTEXTS) throw invalidArgument(`contexts: name at most ${MOST_CONTEXTS}`);
  return names;
}

export function writableName(context: string): string {
  if (!isBuiltIn(context)) return checkName(context);
  throw refusal(
    Code.FailedPrecondition,
    `the context "${context}" is built in and read-only; write to one of your own, and name both in a read`,
  );
}

export async function listContexts(contexts: Contexts): Promise<ContextInfo[]> {
  return [...(await contexts.sizes()), ...builtInSizes()].map(([name, prefixes]) => ({
    name,
    builtIn: isBuiltIn(name),
    prefixes,
  }));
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
