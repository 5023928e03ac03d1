import { SaxesParser } from "saxes";
import { quote } from "../prefix-error.js";
import { Scopes } from "../scopes.js";
import {
  checkEncoding,
  DEEPEST,
  type Declaration,
  firstBindings,
  malformed,
  type OnNote,
  toText,
} from "./declarations.js";

/** Entities may be made of entities, which can multiply a few lines into gigabytes. */
const LONGEST_ENTITY = 10_000;
const DEEPEST_ENTITY = 100;
/** The characters that all uses of entities may add to a DOCTYPE; or to a document, beyond four times its length. */
const MOST_EXPANDED = 2 ** 26;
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
  const [ofRoot = []] = walk(toText(source));
  checkEncoding(source, ofRoot);
  for (const { prefix, namespace } of ofRoot) scopes.declare(prefix, namespace);
  return scopes;
}

/** Checks a document's use of namespaces, and gives the declarations of the root and of each element that has any. Those of OWL/XML go to `ofOwl`. */
function walk(text: string, ofOwl: Declaration[] = []): Declaration[][] {
  const parser = new SaxesParser();
  const scopes = new Scopes();
  const elements: Declaration[][] = [];
  let [depth, expanded] = [0, 0];
  const onEntity = ({ length }: string): void => {
    expanded += length;
    if (expanded > MOST_EXPANDED + 4 * text.length)
      throw new Error(`entities expand to over ${MOST_EXPANDED} characters`);
  };
  parser.on("doctype", (doctype) => defineEntities(doctype, parser.ENTITIES, onEntity));
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > DEEPEST) throw new Error(`elements are nested over ${DEEPEST} deep`);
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
  parser.on("closetag", () => {
    scopes.pop();
    depth--;
  });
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

/**
 * Adds the entities that a DOCTYPE defines by value, as RDF/XML often does. External ones stay undefined.
 * `onUse` is told of each use in the document. The parser takes an entity for text, even if it `hasMarkup`.
 */
export function defineEntities(
  doctype: string,
  entities: Record<string, string>,
  onUse: (text: string, hasMarkup: boolean) => void,
): void {
  const values = new Map<string, string>();
  for (const [, name, , value = ""] of doctype.matchAll(
    /<!--.*?(?:-->|$)|<!ENTITY\s+([^\s%]+)\s+(["'])(.*?)(?:\2|$)/gs,
  ))
    if (name !== undefined && !values.has(name)) values.set(name, value);
  const open = new Set<string>();
  const withMarkup = new Set<string>();
  let total = 0;
  // A value may name an entity that is defined after it (XML 1.0, section 4.4.7).
  const expand = (name: string): string => {
    if (name.startsWith("#")) return String.fromCodePoint(Number(name.replace("#", "0")));
    const [known, value] = [entities[name], values.get(name)];
    if (known !== undefined) return known;
    if (value === undefined)
      throw new Error(`the entity &${name}; is undefined, or external and so not read`);
    if (open.has(name)) throw new Error(`the entity &${name}; is defined by itself`);
    if (open.add(name).size > DEEPEST_ENTITY)
      throw new Error(`entities are nested over ${DEEPEST_ENTITY} deep`);
    if (value.includes("<")) withMarkup.add(name);
    let length = value.length;
    const expanded = value.replace(/&([^;&\s]+);/g, (_, inner) => {
      const text = expand(inner);
      if (withMarkup.has(inner)) withMarkup.add(name);
      length += text.length;
      total += text.length;
      if (total > MOST_EXPANDED) throw new Error(`entities expand to over ${MOST_EXPANDED} characters`);
      if (length > LONGEST_ENTITY) throw new Error(`the entity ${name} is over ${LONGEST_ENTITY} characters`);
      return text;
    });
    open.delete(name);
    entities[name] = expanded;
    return expanded;
  };
  for (const [name, text] of [...values.keys()].map((name) => [name, expand(name)] as const)) {
    const get = (): string => {
      onUse(text, withMarkup.has(name));
      return text;
    };
    Object.defineProperty(entities, name, { get });
  }
}
