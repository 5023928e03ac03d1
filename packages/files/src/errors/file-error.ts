/** `kind` says what is at fault: what was read, the options for reading it, or the place to write to. */
export class FileError extends Error {
  override readonly name = "FileError";

  constructor(
    readonly kind: "input" | "options" | "output",
    message: string,
  ) {
    super(message);
  }
}

export function badLine(name: string, line: number, cause: string): FileError {
  return new FileError("input", `${name}:${line}: ${cause}`);
}
