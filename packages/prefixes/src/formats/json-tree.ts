import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { lineFinder, malformed } from "./declarations.js";

/** A JSON value that knows its line. Unlike `JSON.parse`, it keeps repeated keys, and all keys in order. */
export class JsonTree {
  readonly #node: Node;
  readonly #lineAt: (offset: number) => number;

  private constructor(node: Node, lineAt: (offset: number) => number) {
    this.#node = node;
    this.#lineAt = lineAt;
  }

  static parse(text: string): JsonTree {
    const errors: ParseError[] = [];
    const root = parseTree(text, errors, { disallowComments: true });
    const lineAt = lineFinder(text);
    const [error] = errors;
    if (root && !error) return new JsonTree(root, lineAt);
    const cause = printParseErrorCode(error?.error ?? 4).replace(/\B[A-Z]/g, " $&");
    throw malformed(`not valid JSON: ${cause.toLowerCase()}`, lineAt(error?.offset ?? 0));
  }

  get type(): Node["type"] {
    return this.#node.type;
  }

  /** Of a string, number or boolean. */
  get value(): unknown {
    return this.#node.value;
  }

  get line(): number {
    return this.#lineAt(this.#node.offset);
  }

  /** An array's items, or else this value alone. */
  items(): JsonTree[] {
    return this.type === "array" ? this.#children(this.#node) : [this];
  }

  /** `what` names the value in the error, should it be of another type. */
  entries(what: string): [string, JsonTree][] {
    if (this.type !== "object") throw malformed(`${what} must be an object`, this.line);
    return (this.#node.children ?? []).map((property) => {
      const [key, value] = this.#children(property) as [JsonTree, JsonTree];
      return [key.value as string, value];
    });
  }

  /** An object's member, unless it is null. */
  get(key: string): JsonTree | undefined {
    const member =
      this.type === "object" ? this.entries("").findLast(([name]) => name === key)?.[1] : undefined;
    return member?.type === "null" ? undefined : member;
  }

  string(what: string): string {
    if (this.type !== "string") throw malformed(`${what} must be a string`, this.line);
    return this.value as string;
  }

  #children(node: Node): JsonTree[] {
    return (node.children ?? []).map((child) => new JsonTree(child, this.#lineAt));
  }
}
