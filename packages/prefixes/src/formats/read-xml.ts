import { SaxesParser } from "saxes";
import { quote } from "../prefix-error.js";
import { Scopes } from "../scopes.js";
import { type Declaration, firstBindings, malformed, type OnNote, toText } from "./declarations.js";

/** Entities may be made of entities, which can multiply a few lines into gigabytes. */
const LONGEST_ENTITY = 10_000;
const OWL = "http://www.w3.org/2002/07/owl#";

/** Every `xmlns:` declaration of a document, after each `Prefix` element of OWL/XML. */
export function readXml(text: string, onNote: OnNote): Declaration[] {
  const ofOwl: Declaration[] = [];
  const declarations = walk(text, ofOwl).flat();
  for (const { prefix, namespace, line } of declarations) {
    if (prefix !== "" || namespace === "") continue;
    onNote({
      kind: "default_namespace",
      message: `the default namespace ${quote(namespace)} has no prefix`,
      namespace,
      line,
    });
  }
  return firstBindings([...ofOwl, ...declarations.filter(({ prefix }) => prefix !== "")], onNote);
}

/** The scope of a document's root element, in which you can declare more prefixes by hand. */
export function readXmlScopes(source: string | Uint8Array | ArrayBuffer): Scopes {
  const scopes = new Scopes();
  for (const { prefix, namespace } of walk(toText(source))[0] ?? []) scopes.declare(prefix, namespace);
  return scopes;
}

/** Checks a document's use of namespaces, and gives the declarations of the root and of each element that has any. Those of OWL/XML go to `ofOwl`. */
function walk(text: string, ofOwl: Declaration[] = []): Declaration[][] {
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
    for (const attribute of others) scopes.resolve(attribute, "attribute");
    if (declared.length > 0 || elements.length === 0) elements.push(declared);
    const { namespace, localName } = scopes.resolve(name);
    if (namespace === OWL && localName === "Prefix" && attributes.IRI)
      ofOwl.push({ prefix: attributes.name ?? "", namespace: attributes.IRI, line: parser.line });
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
  const values = new Map<string, string>();
  for (const [, name, , value = ""] of doctype.matchAll(
    /<!--.*?(?:-->|$)|<!ENTITY\s+([^\s%]+)\s+(["'])(.*?)(?:\2|$)/gs,
  ))
    if (name !== undefined && !values.has(name)) values.set(name, value);
  const open = new Set<string>();
  // A value may name an entity that is defined after it (XML 1.0, section 4.4.7).
  const expand = (name: string): string => {
    if (name.startsWith("#")) return String.fromCodePoint(Number(name.replace("#", "0")));
    const [known, value] = [entities[name], values.get(name)];
    if (known !== undefined) return known;
    if (value === undefined)
      throw new Error(`the entity &${name}; is undefined, or external and so not read`);
    if (open.has(name)) throw new Error(`the entity &${name}; is defined by itself`);
    open.add(name);
    let length = value.length;
    const expanded = value.replace(/&([^;&\s]+);/g, (_, inner) => {
      const text = expand(inner);
      length += text.length;
      if (length > LONGEST_ENTITY) throw new Error(`the entity ${name} is over ${LONGEST_ENTITY} characters`);
      return text;
    });
    entities[name] = expanded;
    return expanded;
  };
  for (const name of values.keys()) expand(name);
}
