/** The member of a generated enum that has this name in lower case; else -1, which a server refuses. */
export function toEnum<Enum extends object>(members: Enum, name: string): Enum[keyof Enum] {
  return members[String(name).toUpperCase() as keyof Enum] ?? (-1 as Enum[keyof Enum]);
}

/** The lower-case name of a generated enum's member, unless it is unspecified or unknown. */
export function fromEnum<Name extends string>(
  members: Record<number, string>,
  member: number,
): Name | undefined {
  return member === 0 ? undefined : (members[member]?.toLowerCase() as Name | undefined);
}

/** `compressOrStandardize` as an enum's member spells it. */
export function toSnakeCase(name: string): string {
  return name.replace(/\B[A-Z]/g, "_$&").toLowerCase();
}
