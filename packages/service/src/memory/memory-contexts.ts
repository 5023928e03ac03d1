import type { RegisterInfo } from "@idem/api";
import { applyChange, Converter, Editor, loadContexts, type NewRecord } from "@idem/prefixes";
import { noSuchContext } from "../prefixes/context-names.js";
import { type ContextSource, checkPinned, sourceOf } from "../prefixes/pinned.js";
import type { Contexts } from "../storage/storage.js";

export class MemoryContexts implements Contexts {
  readonly events = new EventTarget();
  readonly stored = new Map([["default", new Converter()]]);
  readonly #merged = new Map<string, Converter>();
  readonly #registers: () => RegisterInfo[];

  constructor(registers: () => RegisterInfo[]) {
    this.#registers = registers;
  }

  /** `instead` has records that take the place of the stored ones. */
  sourcesOf(names: readonly string[], instead = new Map<string, Iterable<NewRecord>>()): ContextSource[] {
    return names.map((name) => sourceOf(name, instead.get(name) ?? this.stored.get(name)));
  }

  /** Throws unless the context may come to have these records, or go. */
  checkChange(name: string, records: Iterable<NewRecord> | undefined): void {
    for (const register of this.#registers()) {
      const { contexts = [] } = register;
      if (contexts.includes(name))
        checkPinned(
          register,
          this.sourcesOf(contexts),
          records && this.sourcesOf(contexts, new Map([[name, records]])),
        );
    }
  }

  async read(names: readonly string[]): Promise<Converter> {
    const merged = this.#merged.get(names.join()) ?? loadContexts(this.sourcesOf(names));
    this.#merged.set(names.join(), merged);
    return merged;
  }

  async write<Result>(name: string, edit: (editor: Editor) => Result): Promise<Result> {
    const converter = new Converter(this.stored.get(name));
    const editor = new Editor(converter);
    const result = edit(editor);
    const change = editor.takeChange();
    if (change) {
      applyChange(converter, change);
      this.checkChange(name, converter);
      this.set(name, converter);
    }
    return result;
  }

  async drop(name: string): Promise<void> {
    if (!this.stored.has(name)) throw noSuchContext(name);
    const after = name === "default" ? new Converter() : undefined;
    this.checkChange(name, after);
    this.set(name, after);
  }

  set(name: string, converter: Converter | undefined): void {
    if (converter) this.stored.set(name, converter);
    else this.stored.delete(name);
    this.#merged.clear();
    this.events.dispatchEvent(new Event("change"));
  }

  async sizes(): Promise<Map<string, number>> {
    return new Map([...this.stored.keys()].sort().map((name) => [name, this.stored.get(name)?.size ?? 0]));
  }
}
