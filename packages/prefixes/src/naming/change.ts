// A client needs this and not the editor, whose namer would have every command load the built-in contexts.

import type { Converter } from "../converter.js";
import type { PrefixRecord } from "../record.js";

/** Remove, then add. */
export interface Change {
  readonly removed: string[];
  readonly added: PrefixRecord[];
}

export function applyChange(converter: Converter, { removed, added }: Change): void {
  for (const prefix of removed) converter.remove(prefix);
  for (const record of added) converter.add(record);
}
