/** Says what is wrong with a name for a register, or nothing. The name becomes part of a table's. */
export function checkRegisterName(name: string): string | undefined {
  if (/^[a-z0-9][a-z0-9_-]{0,47}$/.test(name)) return undefined;
  return `${JSON.stringify(name.slice(0, 64))} is not a valid name: use 1 to 48 lower-case letters, digits, "_" and "-", starting with a letter or digit`;
}
