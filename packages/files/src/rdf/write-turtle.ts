import { type Batch, isWrittenTerm } from "@idem/core";
import { type Converter, splitCurie } from "@idem/prefixes";
import { WIDTH } from "./statements.js";

const RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
// Less than Turtle allows, and so what every parser takes with no escapes.
const plainPrefix = /^[A-Za-z]([\w-]|\.(?=[\w-]))*$/;
const plainLocalName = /^(\w([\w-]|\.(?=[\w-]))*)?$/;
/** It has a scheme, and does not end within an escape. */
const wholeNamespace = /^[^:]+:.*(?<!%.?)$/;

/**
 * Writes statements of stored terms as Turtle, or as TriG where they have a graph. Each run is complete by itself, and
 * starts with the prefixes that are used in it for the first time.
 */
export class TurtleWriter {
  readonly #converter: Converter;
  readonly #declared = new Set<string>();
  #declarations = "";

  constructor(converter: Converter) {
    this.#converter = converter;
  }

  write(terms: Batch): string {
    let text = "";
    let last = { subject: "", predicate: "", graph: "" };
    const close = (): string => (last.subject ? " .\n" : "");
    for (let i = 0; i < terms.length; i += WIDTH) {
      const [subject = "", predicate = "", object = "", graph = ""] = terms.slice(i, i + WIDTH).texts();
      if (graph !== last.graph) {
        text += `${close()}${last.graph && "}\n"}${graph && `\n${this.#term(graph)} {`}`;
        last = { subject: "", predicate: "", graph };
      }
      const verb = (): string => (predicate === RDF_TYPE ? "a" : this.#term(predicate));
      if (subject !== last.subject) text += `${close()}\n${this.#term(subject)} ${verb()} `;
      else text += predicate === last.predicate ? ", " : ` ;\n    ${verb()} `;
      text += this.#term(object);
      last = { subject, predicate, graph };
    }
    const declarations = this.#declarations;
    this.#declarations = "";
    return `${declarations}${text}${close()}${last.graph && "}\n"}`;
  }

  #term(text: string): string {
    if (!isWrittenTerm(text)) return this.#iri(text);
    if (!text.startsWith('"') || !text.endsWith(">")) return text;
    const datatype = text.lastIndexOf("<");
    return text.slice(0, datatype) + this.#iri(text.slice(datatype + 1, -1));
  }

  #iri(iri: string): string {
    const curie = this.#converter.compress(iri) ?? "";
    const { prefix = "", localId = "" } = splitCurie(curie) ?? {};
    const namespace = iri.slice(0, iri.length - localId.length);
    // A synonym of a namespace would come back as another IRI.
    const isExact = curie !== "" && this.#converter.expand(curie) === iri;
    if (
      !isExact ||
      !plainPrefix.test(prefix) ||
      !plainLocalName.test(localId) ||
      !wholeNamespace.test(namespace)
    )
      return `<${iri}>`;
    if (!this.#declared.has(prefix)) this.#declarations += `@prefix ${prefix}: <${namespace}> .\n`;
    this.#declared.add(prefix);
    return curie;
  }
}
