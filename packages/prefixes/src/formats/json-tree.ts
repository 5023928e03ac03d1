import { quote } from "../prefix-error.js";
import { lineFinder, malformed } from "./declarations.js";

const DEEPEST = 1000;

/** A JSON value that knows its line. Unlike `JSON.parse`, it keeps repeated keys, and all keys in order. */
export class JsonTree {
  /** An array's items, or an object's members with their keys. */
  readonly #children: [string, JsonTree][] = [];
  #members: Map<string, JsonTree> | undefined;

  private constructor(
    readonly type: string,
    readonly line: number,
    /** Of a string, number or boolean. */
    readonly value?: unknown,
  ) {}

  /** For another syntax of the same values. An array's items have no keys. */
  static of(type: string, line: number, content: string | [string, JsonTree][] = []): JsonTree {
    if (typeof content === "string") return new JsonTree(type, line, content);
    const tree = new JsonTree(type, line);
    for (const child of content) tree.#children.push(child);
    return tree;
  }

  static parse(text: string): JsonTree {
    const lineAt = lineFinder(text);
    const tokens = /[{}[\]:,]|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?|[^{}[\]:," \t\r\n]+/g;
    let next = tokens.exec(text);
    const line = (): number => lineAt(next?.index ?? text.length);
    const refuse = (cause: string): never => {
      throw malformed(`not valid JSON: ${cause}`, line());
    };
    const take = (token: string): boolean => {
      if (next?.[0] !== token) return false;
      next = tokens.exec(text);
      return true;
    };
    const readScalar = (): unknown => {
      const token = next && !/^[\]}:,]/.test(next[0]) ? next[0] : refuse("value expected");
      try {
        const value: unknown = JSON.parse(token);
        take(token);
        return value;
      } catch {
        return refuse(`${quote(token)} is no string, number or literal`);
      }
    };
    const readKey = (): string => {
      const key = next?.[0].startsWith('"') ? readScalar() : refuse("property name expected");
      return take(":") ? (key as string) : refuse("colon expected");
    };
    const read = (depth: number): JsonTree => {
      const start = line();
      const isObject = take("{");
      if (!isObject && !take("[")) {
        const value = readScalar();
        return new JsonTree(value === null ? "null" : typeof value, start, value);
      }
      if (depth > DEEPEST) throw malformed(`the JSON is nested over ${DEEPEST} deep`, start);
      const tree = new JsonTree(isObject ? "object" : "array", start);
      while (!take(isObject ? "}" : "]")) {
        if (!next) refuse(isObject ? "close brace expected" : "close bracket expected");
        if (tree.#children.length > 0 && !take(",")) refuse("comma expected");
        tree.#children.push([isObject ? readKey() : "", read(depth + 1)]);
      }
      return tree;
    };
    const root = read(1);
    return next ? refuse("end of file expected") : root;
  }

  /** An array's items, or else this value alone. */
  items(): JsonTree[] {
    return this.type === "array" ? this.#children.map(([, item]) => item) : [this];
  }

  /** `what` names the value in the error, should it be of another type. */
  entries(what: string): readonly [string, JsonTree][] {
    if (this.type !== "object") throw malformed(`${what} must be an object`, this.line);
    return this.#children;
  }

  /** An object's member, unless it is null. */
  get(key: string): JsonTree | undefined {
    if (this.type !== "object") return undefined;
    this.#members ??= new Map(this.#children);
    const member = this.#members.get(key);
    return member?.type === "null" ? undefined : member;
  }

  string(what: string): string {
    if (this.type !== "string") throw malformed(`${what} must be a string`, this.line);
    return this.value as string;
  }
}
