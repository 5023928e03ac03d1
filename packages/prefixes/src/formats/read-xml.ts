import { SaxesParser } from "saxes";
import { quote } from "../prefix-error.js";
import { Scopes } from "../scopes.js";
import { type Declaration, firstBindings, malformed, type OnNote, toText } from "./declarations.js";

/** Entities may be made of entities, which can multiply a few lines into gigabytes. */
const LONGEST_ENTITY = 10_000;

/** Every `xmlns:` declaration of a document. */
export function readXml(text: string, onNote: OnNote): Declaration[] {
  const declarations = walk(text).flat();
  for (const { prefix, namespace, line } of declarations) {
    if (prefix !== "" || namespace === "") continue;
    onNote({
      kind: "default_namespace",
      message: `the default namespace ${quote(namespace)} has no prefix`,
      namespace,
      line,
    });
  }
  return firstBindings(
    declarations.filter(({ prefix }) => prefix !== ""),
    onNote,
  );
}

/** The scope of a document's root element, in which you can declare more prefixes by hand. */
export function readXmlScopes(source: string | Uint8Array | ArrayBuffer): Scopes {
  const scopes = new Scopes();
  for (const { prefix, namespace } of walk(toText(source))[0] ?? []) scopes.declare(prefix, namespace);
  return scopes;
}

/** Checks a document's use of namespaces, and gives the declarations of the root and of each element that has any. */
function walk(text: string): Declaration[][] {
  const parser = new SaxesParser();
  const scopes = new Scopes();
  const elements: Declaration[][] = [];
  parser.on("doctype", (doctype) => defineEntities(doctype, parser.ENTITIES));
  parser.on("opentag", ({ name, attributes }) => {
    const declared: Declaration[] = [];
    const others: string[] = [];
    for (const [attribute, namespace] of Object.entries(attributes)) {
      if (/^xmlns(:|$)/.test(attribute))
        declared.push({ prefix: attribute.slice(6), namespace, line: parser.line });
      else others.push(attribute);
    }
    scopes.push();
    for (const { prefix, namespace } of declared) scopes.declare(prefix, namespace);
    scopes.resolve(name);
    for (const attribute of others) scopes.resolve(attribute, "attribute");
    if (declared.length > 0 || elements.length === 0) elements.push(declared);
  });
  parser.on("closetag", () => scopes.pop());
  try {
    parser.write(text).close();
  } catch (error) {
    const cause = (error as Error).message.replace(/^\d+:\d+: /, "");
    throw malformed(
      cause.replace("undefined entity.", "an entity is undefined, or external and so not read"),
      parser.line,
    );
  }
  return elements;
}

/** Adds the entities that a DOCTYPE defines by value, as RDF/XML often does. External ones stay undefined. */
export function defineEntities(doctype: string, entities: Record<string, string>): void {
  const expand = (reference: string, name: string): string => {
    if (name.startsWith("#")) return String.fromCodePoint(Number(name.replace("#", "0")));
    if (entities[name] === undefined)
      throw new Error(`the entity ${reference} is undefined, or external and so not read`);
    return entities[name];
  };
  for (const [, name, , value = ""] of doctype.matchAll(
    /<!--.*?(?:-->|$)|<!ENTITY\s+([^\s%]+)\s+(["'])(.*?)(?:\2|$)/gs,
  )) {
    if (name === undefined) continue;
    let length = value.length;
    const expanded = value.replace(/&([^;&\s]+);/g, (reference, inner) => {
      const text = expand(reference, inner);
      length += text.length;
      if (length > LONGEST_ENTITY) throw new Error(`the entity ${name} is over ${LONGEST_ENTITY} characters`);
      return text;
    });
    entities[name] ??= expanded;
  }
}
