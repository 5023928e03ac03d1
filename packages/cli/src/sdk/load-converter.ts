import { readPrefixMap } from "@idem/files";
import { type Converter, isBuiltIn, loadContexts } from "@idem/prefixes";
import type { ContextFlags } from "../flags/command-flags.js";
import { note } from "../terminal/print.js";

/** The maps, and then the contexts, merged. A server is asked only for a stored context. */
export async function loadConverter(flags: ContextFlags): Promise<Converter> {
  const options = { encoding: flags.encoding, onNote: note };
  const maps = await Promise.all((flags.map ?? []).map((file) => readPrefixMap(file, options)));
  const names = flags.context?.flat() ?? (maps.length > 0 ? [] : ["default"]);
  if (names.every(isBuiltIn)) return loadContexts([...maps, ...names]);
  const { connect } = await import("./connect.js");
  const client = await connect(flags, ", or name a built-in --context or a --map");
  const contexts = names.map((name) => (isBuiltIn(name) ? name : client.prefixes(name).load()));
  return loadContexts([...maps, ...(await Promise.all(contexts))]);
}
