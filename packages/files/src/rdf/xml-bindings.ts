/** The namespace of each prefix among the open elements, found in the same time at any depth. */
export class Bindings {
  readonly #namespaces = new Map<string, string>();
  /** For each open element, what its prefixes meant outside it. */
  readonly #hidden: [string, string | undefined][][] = [];

  get(prefix: string): string | undefined {
    return this.#namespaces.get(prefix);
  }

  open(declared: readonly (readonly [string, string])[]): void {
    this.#hidden.push(declared.map(([prefix]) => [prefix, this.get(prefix)]));
    for (const [prefix, namespace] of declared) this.#namespaces.set(prefix, namespace);
  }

  close(): void {
    for (const [prefix, namespace] of this.#hidden.pop() ?? []) {
      if (namespace === undefined) this.#namespaces.delete(prefix);
      else this.#namespaces.set(prefix, namespace);
    }
  }
}
