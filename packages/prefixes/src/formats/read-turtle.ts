import type { Quad, Term } from "n3";
// @ts-expect-error: this path has no types. N3's main entry would bring in Node's streams.
import parserModule from "n3/lib/N3Parser.js";
import { DEEPEST, type Declaration, firstBindings, malformed, type OnNote } from "./declarations.js";

const SHACL = "http://www.w3.org/ns/shacl#";
/** Of a CommonJS module, some loaders give the default export, and others all exports. */
const N3Parser = parserModule.default ?? parserModule;

/** The `@prefix` and `PREFIX` lines of Turtle or TriG. */
export function readTurtle(text: string, onNote: OnNote): Declaration[] {
  return firstBindings(parseTrig(text), onNote);
}

/** The `sh:prefix` and `sh:namespace` pairs of a Turtle document. */
export function readShacl(text: string): Declaration[] {
  const subjects = new Map<string, Map<string, string>>();
  parseTrig(text, ({ subject, predicate, object }) => {
    if (!predicate.value.startsWith(SHACL)) return;
    const properties = subjects.get(subject.id) ?? new Map<string, string>();
    const name = predicate.value.slice(SHACL.length);
    const earlier = properties.get(name) ?? object.value;
    if (earlier !== object.value && (name === "prefix" || name === "namespace"))
      throw malformed(`one declaration has two of sh:${name}: ${earlier} and ${object.value}`);
    subjects.set(subject.id, properties.set(name, object.value));
  });
  return [...subjects.values()].flatMap((properties) => {
    const { prefix, namespace, pattern } = Object.fromEntries(properties);
    if (prefix !== undefined && namespace !== undefined) return { prefix, namespace, pattern };
    if (prefix === undefined && namespace === undefined) return [];
    throw malformed(
      `the declaration of ${prefix ?? namespace} lacks sh:${prefix === undefined ? "prefix" : "namespace"}`,
    );
  });
}

/** SHACL's declarations if the document has any, and else its own. */
export function readShaclOrTurtle(text: string, onNote: OnNote): Declaration[] {
  const declared = text.includes(SHACL) ? readShacl(text) : [];
  return declared.length > 0 ? declared : readTurtle(text, onNote);
}

/** Every Turtle document is TriG too. As a stream of one chunk it is read at once, and no token is kept. */
function parseTrig(text: string, onQuad?: (quad: Quad) => void): Declaration[] {
  const prefixes: Declaration[] = [];
  const listeners = new Map<string, (text?: string) => void>();
  let depth = 0;
  new N3Parser({ format: "trig" }).parse(
    { on: (event: string, listener: () => void) => listeners.set(event, listener) },
    {
      onPrefix: (prefix: string, { value }: Term) => prefixes.push({ prefix, namespace: value }),
      onToken({ type, line }: { type: string; line: number }) {
        if (/^[\])>|]/.test(type)) depth--;
        else if (/^([[(<]|\{\|)/.test(type) && ++depth > DEEPEST)
          throw malformed(`brackets are nested over ${DEEPEST} deep`, line);
      },
      onQuad(error: (Error & { context?: { line: number } }) | null, quad: Quad | null) {
        if (error)
          throw malformed(error.message.replace(/ on line \d+\.$/, "").slice(0, 200), error.context?.line);
        if (quad) onQuad?.(quad);
      },
    },
  );
  listeners.get("data")?.(text);
  listeners.get("end")?.();
  return prefixes;
}
