import { readPrefixMap } from "@idem/files";
import { type Converter, isBuiltIn, loadContexts, mayBeStored, toUri } from "@idem/prefixes";
import type { ContextFlags } from "../flags/command-flags.js";
import { firstFew, note } from "../terminal/print.js";

/** The maps, and then the contexts, merged. A server is needed only for a stored context. */
export async function loadConverter(flags: ContextFlags): Promise<Converter> {
  const options = { encoding: flags.encoding, onNote: firstFew(note, "notes on maps") };
  const maps = await Promise.all((flags.map ?? []).map((file) => readPrefixMap(file, options)));
  const names = flags.context?.flat() ?? (maps.length > 0 ? [] : ["default"]);
  const builtIn = names.filter(isBuiltIn);
  if (!names.some(mayBeStored)) return loadContexts([...maps, ...builtIn]);
  const { connect } = await import("../connection/connect.js");
  const connected = connect(flags, ", or name a built-in --context or a --map");
  const listed = connected.then(({ admin }) => admin.listContexts()).catch(() => []);
  const load = async (name: string): Promise<Converter | (typeof builtIn)[number]> => {
    const isStored = (await listed).some((context) => context.name === name && !context.builtIn);
    return isBuiltIn(name) && !isStored ? name : (await connected).prefixes(name).load();
  };
  return loadContexts([...maps, ...(await Promise.all(names.map(load)))]);
}

/** Gives the function from a URI or a CURIE to the URI that gets its ID. */
export async function loadToUri(flags: ContextFlags): Promise<(value: string) => string | undefined> {
  const converter = await loadConverter(flags);
  return (value) => toUri(converter, value, false);
}
