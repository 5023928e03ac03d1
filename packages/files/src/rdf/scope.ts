import { createHash } from "node:crypto";
import { freshScope, numberedLabel, scopedLabel } from "@idem/core";
import { openBytes, sizeOf } from "../bytes/open-bytes.js";

/** Names the blank nodes of one file. The files of a named scope share their labels, and never a node that has none. */
export class Scope {
  readonly #file: string;
  readonly #name: string | undefined;
  #ofContent: string | undefined;
  #unlabelled = 0;

  constructor(file: string, name?: string) {
    this.#file = file;
    this.#name = name;
  }

  get isLoaded(): boolean {
    return this.#ofContent !== undefined;
  }

  /** Must come before the first blank node. It reads the whole file, which one with no blank node is spared. */
  async load(): Promise<void> {
    this.#ofContent ??= await contentScope(this.#file);
  }

  /** The stored label of a node, or of the next one that has none. */
  labelOf(label: string | undefined): string {
    const [name, own] = [this.#name, this.#ofContent];
    if (own === undefined) throw new Error("a blank node came before its scope was loaded");
    if (label !== undefined) return scopedLabel(name ?? own, label);
    return numberedLabel(name ? `${name}-${own}` : own, ++this.#unlabelled);
  }
}

/** Every way in which Turtle makes a blank node starts so. */
export const mayHaveBlankNode = /_:|[[(~{]|<</;

/** A hash of a file's content, unpacked. What can be read only once gets a fresh name. */
async function contentScope(file: string): Promise<string> {
  if (file === "-" || file.startsWith("/dev/") || Number.isNaN(sizeOf(file))) return freshScope();
  const hash = createHash("sha256");
  for await (const chunk of (await openBytes(file, {})).chunks) hash.update(chunk);
  return hash.digest("hex").slice(0, 32);
}
