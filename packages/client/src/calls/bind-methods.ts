/** Lets a caller pass a method on, as in `values.map(uris.register)`. */
export function bindMethods(instance: object): void {
  const members = instance as Record<string, unknown>;
  for (
    let type = Object.getPrototypeOf(instance);
    type !== Object.prototype;
    type = Object.getPrototypeOf(type)
  ) {
    for (const name of Object.getOwnPropertyNames(type)) {
      if (name !== "constructor") members[name] = (members[name] as () => unknown).bind(instance);
    }
  }
}
