import { checkOptions } from "../arguments.js";
import { Converter } from "../converter.js";
import { PrefixError, quote } from "../prefix-error.js";
import { isOneRecord, type PrefixesInput, toRecords } from "../record.js";
import { addMissing } from "./add-missing.js";
import { type BuiltInContext, builtInContexts, isBuiltIn, readBuiltIn } from "./built-in.js";
import { type Blocked, fromMappings, type Mapping, tellBlocked, toMappings } from "./mapping.js";
import { MergedConverter } from "./merged-converter.js";

type Context = BuiltInContext | PrefixesInput;

export interface MergeOptions {
  readonly onBlocked?: (blocked: Blocked) => void;
}

/**
 * Loads a context, or merges a list of them, each built in or your own, in priority order. A later mapping
 * that shares its prefix or its namespace with an earlier one adds a synonym. A prefix that an earlier context has in
 * another case, for something else, is blocked.
 */
export function loadContexts(
  given: Context | readonly Context[] | ReadonlySet<Context>,
  options: MergeOptions = {},
): Converter {
  const { onBlocked } = checkOptions(options, { onBlocked: "function" });
  const list: unknown[] = Array.isArray(given) || given instanceof Set ? [...given] : [given];
  const contexts = (list.every(isOneRecord) ? [list] : list) as Context[];
  const tables = contexts.map(readContext);
  const converter =
    tables.length === 1 ? new Converter(fromMappings(tables.flat())) : merge(tables, contexts);
  if (onBlocked)
    for (const [context, table] of tables.entries()) tellBlocked(converter, table, context, onBlocked);
  return converter;
}

function readContext(context: Context): Mapping[] {
  if (typeof context !== "string") return toRecords(context).flatMap(toMappings);
  if (isBuiltIn(context)) return readBuiltIn(context);
  throw new PrefixError(
    "invalid",
    `there is no built-in context ${quote(context)}; there are ${builtInContexts.join(", ")}`,
  );
}

function merge(tables: Mapping[][], contexts: readonly unknown[]): Converter {
  const ofPrefixmaps = fromMappings(mergeAsPrefixmaps(tables, contexts));
  return new MergedConverter(addMissing(ofPrefixmaps, tables.map(fromMappings)), ofPrefixmaps);
}

/** IDs depend on this result, faults included, so it must never change. */
function mergeAsPrefixmaps(tables: Mapping[][], contexts: readonly unknown[]): Mapping[] {
  const prefixes = new Spellings();
  const namespaces = new Spellings();
  const settle = (): void => {
    prefixes.settle();
    namespaces.settle();
  };
  const merged: Mapping[] = [];
  const patterns = new Map<string, string>();
  const pair = ({ prefix, namespace }: Mapping): string => `${prefix.toLowerCase()}:${namespace}`;
  for (const [i, table] of tables.entries()) {
    for (const mapping of table) {
      if (mapping.pattern && !patterns.has(pair(mapping))) patterns.set(pair(mapping), mapping.pattern);
      const oldPrefix = prefixes.has(mapping.prefix);
      const oldNamespace = namespaces.has(mapping.namespace);
      if (oldPrefix && oldNamespace) continue;
      merged.push({
        ...mapping,
        role: oldPrefix ? "namespaceSynonym" : oldNamespace ? "prefixSynonym" : mapping.role,
      });
      prefixes.add(mapping.prefix);
      namespaces.add(mapping.namespace);
      if (typeof contexts[i] === "string") settle();
    }
    settle();
  }
  return merged.map((mapping) => ({ ...mapping, pattern: patterns.get(pair(mapping)) }));
}

/**
 * The spellings seen so far. Those that are settled block their other cases. A user's context is settled
 * only at its end, so that a merge takes nothing from the first.
 */
class Spellings {
  readonly #current = new Set<string>();
  readonly #earlier = new Set<string>();

  has(spelling: string): boolean {
    return this.#current.has(spelling) || this.#earlier.has(spelling.toLowerCase());
  }

  add(spelling: string): void {
    this.#current.add(spelling);
  }

  settle(): void {
    for (const spelling of this.#current) this.#earlier.add(spelling.toLowerCase());
    if (this.#current.size > 0) this.#current.clear();
  }
}
