import { hasScheme } from "@idem/prefixes/scheme";
import { type IActiveTag, RdfXmlParser } from "rdfxml-streaming-parser";

export type Tag = Parameters<RdfXmlParser["onTag"]>[0];
type Attribute = Tag["attributes"][string];

const { RDF, XML, ITS } = RdfXmlParser;
/** These mean the same with no namespace (RDF/XML, section 6.1.4). */
const unqualified = ["ID", "about", "resource", "parseType", "type"];
const parseTypes = ["Resource", "Collection", "Triple"];

/** The library's parser, for attributes that it would drop or misread without a word. */
export class AttributeParser extends RdfXmlParser {
  /** The library reads no attribute of a node that has no `rdf:RDF` around it. */
  protected override onTagResource(tag: Tag, element: IActiveTag, parent: IActiveTag, isRoot: boolean): void {
    const isWrapper = tag.uri === RDF && tag.local === "RDF";
    super.onTagResource(this.#mend(tag, element), element, isRoot && !isWrapper ? {} : parent, isRoot);
  }

  protected override onTagProperty(tag: Tag, element: IActiveTag, parent: IActiveTag): void {
    const mended = this.#mend(tag, element);
    const type = Object.values(mended.attributes).find(({ uri, local }) => uri === RDF && local === "type");
    // The library makes a literal of every other attribute here, and of this one too, unless it is a term already.
    if (type) Object.assign(type, { value: this.uriToNamedNode(type.value) });
    super.onTagProperty(mended, element, parent);
  }

  override createLiteral(value: string, element: IActiveTag): ReturnType<RdfXmlParser["createLiteral"]> {
    return typeof value === "string" ? super.createLiteral(value, element) : value;
  }

  /** Takes the element's base, and puts first the attributes that bear on the others. */
  #mend(tag: Tag, element: IActiveTag): Tag {
    const given = Object.values(tag.attributes);
    if (given.every(isPlain)) return tag;
    const base = tag.attributes["xml:base"];
    if (base) element.baseIRI = this.valueToUri(base.value, element).value;
    const mended = given
      .filter((attribute) => attribute !== base)
      .sort((a, b) => Number(isSetting(b)) - Number(isSetting(a)))
      .map((attribute) => {
        const { local } = attribute;
        const uri = attribute.uri || (unqualified.includes(local) ? RDF : "");
        let { value } = attribute;
        if (uri === RDF && (local === "type" || local === "annotation") && !hasScheme(value))
          value = this.valueToUri(value, element).value;
        if (uri === RDF && local === "parseType" && !parseTypes.includes(value)) value = "Literal";
        return [attribute.name, { ...attribute, uri, value }];
      });
    return { ...tag, attributes: Object.fromEntries(mended) };
  }
}

/** Most elements have no other attributes than these. */
function isPlain({ uri, local }: Attribute): boolean {
  return uri === RDF && (local === "about" || local === "resource" || local === "datatype");
}

function isSetting({ uri, local }: Attribute): boolean {
  return uri === XML || uri === ITS || (uri === RDF && local === "version");
}
