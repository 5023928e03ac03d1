import { applyChange, Converter, Editor, isBuiltIn, loadContexts } from "@idem/prefixes";
import { noSuchContext } from "../prefixes/context-names.js";
import type { Contexts } from "../storage/storage.js";

export class MemoryContexts implements Contexts {
  readonly events = new EventTarget();
  readonly stored = new Map([["default", new Converter()]]);
  readonly #merged = new Map<string, Converter>();

  async read(names: readonly string[]): Promise<Converter> {
    const sources = names.map((name) => {
      const source = this.stored.get(name) ?? (isBuiltIn(name) ? name : undefined);
      if (!source) throw noSuchContext(name);
      return source;
    });
    const merged = this.#merged.get(names.join()) ?? loadContexts(sources);
    this.#merged.set(names.join(), merged);
    return merged;
  }

  async write<Result>(name: string, edit: (editor: Editor) => Result): Promise<Result> {
    const converter = this.stored.get(name) ?? new Converter();
    const editor = new Editor(converter);
    const result = edit(editor);
    const change = editor.takeChange();
    if (change) {
      applyChange(converter, change);
      this.set(name, converter);
    }
    return result;
  }

  async drop(name: string): Promise<void> {
    if (!this.stored.has(name)) throw noSuchContext(name);
    this.set(name, name === "default" ? new Converter() : undefined);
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
