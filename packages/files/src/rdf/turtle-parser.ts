import { EventEmitter } from "node:events";
import { type TermInput, writeTerm } from "@idem/core";
import { Parser } from "n3";
import { badLine } from "../errors/file-error.js";
import { countLines } from "../text/open-text.js";
import { canSkip } from "./can-skip.js";
import { QuadList } from "./quad-list.js";
import { asRelative, NO_BASE, type RdfOptions } from "./statements.js";

/** Of blank nodes, lists and annotations. The parser itself takes 1,024 levels of triple terms. */
export const DEEPEST = 100_000;
const depthChanges: Record<string, number> = { "[": 1, "(": 1, "{|": 1, "]": -1, ")": -1, "|}": -1 };

type ParseError = Error & { context?: { line?: number; token?: unknown } };

export function createParser({ factory }: QuadList, base = NO_BASE): Parser {
  return new Parser({ baseIRI: base, factory, blankNodePrefix: "" });
}

/** `text` is what the parser has failed on. */
export function causeOf(error: unknown, text: string): string {
  const { message, context } = error as ParseError;
  const half = context?.token ? undefined : /(?<!\\)\\(?:u|U0000)[Dd][89A-Fa-f][\dA-Fa-f]{2}/.exec(text)?.[0];
  if (!half) return message.replace(/ on line \d+\.$/, "").slice(0, 200);
  return `${half} is half of a surrogate pair, which RDF cannot escape so; write the whole character, as in \\U0001F600`;
}

/** The full parser of Turtle and TriG, for a document that comes in pieces. Statements between those may be left out. */
export class TurtleParser {
  readonly quads: QuadList;
  /** Whether the last piece has ended between two statements. */
  isBetween = true;
  readonly #name: string;
  readonly #options: RdfOptions;
  readonly #prefixes = new Map<string, string>();
  #base: string | undefined;
  /** Set within braces. */
  #graph: TermInput | undefined;
  #input = new EventEmitter();
  #depth = 0;
  #hasNotedQuad = false;
  /** After the probe, the parser would take what may not start a graph. */
  #isGraphEmpty = false;
  /** The parser counts only the lines that it was given. */
  #ownLine = 1;
  /** What the text that is being parsed has shown. */
  #seen = nothingSeen(0, () => undefined);

  constructor(name: string, options: RdfOptions) {
    this.quads = new QuadList(options);
    this.#name = name;
    this.#options = options;
    this.#base = options.base;
    this.#start();
  }

  /** The graph that statements are in now, as a term of `Statements`; or nothing if it can be no such term. */
  get graph(): string | undefined {
    const graph = this.#graph;
    if (graph?.termType === "BlankNode") return this.#options.scope ? writeTerm(graph) : "";
    return asRelative(graph?.value ?? "") === undefined ? (graph?.value ?? "") : undefined;
  }

  /** Takes a piece of `cutTurtle`. A bad statement goes to `quads.bad` if the next can be found for sure, and else it throws. */
  parse(text: string, line: number, isWhole: boolean): void {
    const wasBetween = this.isBetween;
    const seen = this.#feed(isWhole ? `${text}\n` : text, line, (quad, at) => this.#add(quad, at));
    for (const [prefix, namespace] of seen.prefixes) this.#options.onPrefix?.(prefix, namespace);
    this.isBetween = isWhole && [".", "{", "}"].includes(seen.last);
    if (seen.error) {
      const fault = causeOf(seen.error, text);
      const isKnown = wasBetween && isWhole && this.#base !== undefined;
      if (!isKnown || !canSkip(text, seen.prefixes.length, Boolean(this.#graph)))
        throw badLine(this.#name, seen.line, fault);
      this.quads.clear();
      this.quads.bad.push({ line: seen.line, text: text.trim(), fault });
      if (text.endsWith("}")) this.#graph = undefined;
      this.#start();
    } else if (this.isBetween && seen.last === "}") this.#graph = undefined;
    if (!seen.error && this.isBetween) this.#probe(seen.last === "{", seen.line);
  }

  end(line: number): void {
    const seen = this.#feed(undefined, line, (quad, at) => this.#add(quad, at));
    if (seen.error) throw badLine(this.#name, seen.line, causeOf(seen.error, ""));
  }

  /** N3.js puts the statement of a reified triple within another in the default graph. */
  #add(quad: TermInput, line: number): void {
    const { termType, value, subject, predicate, object, graph } = quad;
    if (!this.#graph && graph?.value && this.#seen.last === "prefixed") this.#noteQuad(line);
    this.quads.add(
      this.#graph ? { termType, value, subject, predicate, object, graph: this.#graph } : quad,
      line,
    );
  }

  /** No standard has a prefixed name as the fourth term of a statement, but the parser takes it as in N-Quads. */
  #noteQuad(line: number): void {
    if (this.#hasNotedQuad) return;
    this.#hasNotedQuad = true;
    this.#options.onNote?.(`${this.#name}:${line}: a fourth term is read as the graph; is a comma missing?`);
  }

  /** The parser tells neither its base nor its graph, but a statement shows both. */
  #probe(opensGraph: boolean, line: number): void {
    if (!opensGraph && this.#base !== undefined) return;
    const { error } = this.#feed("<> <> <> .\n", line, ({ subject, graph }) => {
      this.#base = subject?.value;
      if (opensGraph) this.#graph = graph;
    });
    if (error) throw badLine(this.#name, line, "a brace stands within a statement");
    this.#isGraphEmpty = opensGraph;
  }

  /** Starts a parser between two statements, with all that was declared so far. */
  #start(): void {
    this.#input = new EventEmitter();
    this.#depth = 0;
    this.#isGraphEmpty = false;
    this.#ownLine = 1;
    this.isBetween = true;
    const callbacks = {
      onToken: ({ type, line }: { type: string; line: number }): void => {
        const seen = this.#seen;
        if (seen.error) return;
        seen.last = type;
        seen.line = line + seen.offset;
        if (this.#isGraphEmpty && /^(@|PREFIX|BASE|VERSION|GRAPH|\{$)/.test(type))
          throw badLine(this.#name, seen.line, `a graph cannot start with ${type}`);
        this.#isGraphEmpty = false;
        if (type === "BASE" || type === "@base") this.#base = undefined;
        this.#depth += depthChanges[type] ?? 0;
        if (this.#depth > DEEPEST)
          throw badLine(this.#name, seen.line, `brackets are nested over ${DEEPEST} deep`);
      },
      onQuad: (error: ParseError | null, quad: TermInput | null): void => {
        const seen = this.#seen;
        if (seen.error) return;
        if (error?.context?.line) seen.line = error.context.line + seen.offset;
        if (error) seen.error = error;
        else if (quad) seen.onQuad(quad, seen.line);
      },
      onPrefix: (prefix: string, { value }: TermInput): void => {
        this.#prefixes.set(prefix, value);
        this.#seen.prefixes.push([prefix, value]);
      },
    };
    this.#base ??= NO_BASE;
    createParser(this.quads, this.#base).parse(this.#input as never, callbacks as never);
    const declared = Array.from(
      this.#prefixes,
      ([prefix, namespace]) => `PREFIX ${prefix}: <${namespace}>\n`,
    );
    if (declared.length > 0 || this.#graph)
      this.#feed(`${declared.join("")}${this.#graph ? "{\n" : ""}`, 0, () => undefined);
  }

  /** No text is the end. */
  #feed(text: string | undefined, line: number, onQuad: Seen["onQuad"]): Seen {
    this.#seen = { ...nothingSeen(line - this.#ownLine, onQuad), line };
    try {
      this.#input.emit(text === undefined ? "end" : "data", text);
    } catch (error) {
      // N3.js may stumble on after it has reported an error.
      if (!this.#seen.error) throw error;
    }
    this.#ownLine += countLines(text ?? "");
    return this.#seen;
  }
}

interface Seen {
  /** From the parser's lines to the document's. */
  readonly offset: number;
  readonly onQuad: (quad: TermInput, line: number) => void;
  readonly prefixes: [string, string][];
  /** The type of the last token, and its line or that of the error. */
  last: string;
  line: number;
  error?: ParseError;
}

function nothingSeen(offset: number, onQuad: Seen["onQuad"]): Seen {
  return { offset, onQuad, prefixes: [], last: "", line: 0 };
}
