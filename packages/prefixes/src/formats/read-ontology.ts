import { quote } from "../prefix-error.js";
import { type Declaration, firstBindings, malformed, type OnNote, readEach } from "./declarations.js";

function numbered(text: string): { content: string; line: number }[] {
  return text.split(/\r\n?|\n/).map((content, i) => ({ content: content.trim(), line: i + 1 }));
}

/** The `idspace` lines of an OBO file's header. */
export function readObo(text: string, onNote: OnNote): Declaration[] {
  const header = numbered(text.split(/^[^\S\r\n\u2028\u2029]*\[\w+\]/m, 1)[0] ?? "");
  const lines = header.filter(({ content }) => content.startsWith("idspace:"));
  const declarations = readEach(lines, onNote, ({ content, line }) => {
    const [, prefix, namespace] = /^idspace:\s*(\S+)\s+([^\s"]\S*)/.exec(content) ?? [];
    if (!prefix || !namespace)
      throw malformed(`expected a prefix and a namespace, not ${quote(content)}`, line);
    return { prefix, namespace: namespace.replace(/\\(.)/g, "$1"), line };
  });
  return firstBindings(declarations, onNote);
}

/** The prefixes of OWL's functional and Manchester syntaxes, which come before the ontology. */
export function readOwl(text: string, onNote: OnNote): Declaration[] {
  const declarations = numbered(text.split(/^[^\S\r\n\u2028\u2029]*Ontology\s*[(:]/m, 1)[0] ?? "").flatMap(
    ({ content, line }) => {
      const found = content.startsWith("#")
        ? []
        : content.matchAll(/Prefix\s*[(:]\s*([^\s:(]*):\s*(?:=\s*)?<([^<>]*)>/g);
      return Array.from(found, ([, prefix = "", namespace = ""]) => ({ prefix, namespace, line }));
    },
  );
  return firstBindings(declarations, onNote);
}
