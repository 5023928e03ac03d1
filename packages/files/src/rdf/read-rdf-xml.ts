import type { TermInput } from "@idem/core";
import { defineEntities } from "@idem/prefixes/formats";
import type { IActiveTag } from "rdfxml-streaming-parser";
import { badLine } from "../errors/file-error.js";
import type { Text } from "../text/open-text.js";
import { QuadList } from "./quad-list.js";
import { AttributeParser, type Tag } from "./rdf-xml-attributes.js";
import { NO_BASE, type RdfOptions, type Statements } from "./statements.js";
import { Bindings } from "./xml-bindings.js";
import { canonicalAttributes, canonicalText } from "./xml-literal.js";

/** Some programs write a list with two levels for each member. */
const DEEPEST = 100_000;
const DEEPEST_TRIPLE = 1000;
const MOST_ATTRIBUTES = 100_000;
/** Of a tag, a text or an XML literal, with its entities expanded. It is the limit on a record of any file. */
const LONGEST = 2 ** 26;
/** Of the terms from one chunk. Entities, namespaces and bases can multiply it into gigabytes. */
const MOST_EXPANDED = 2 ** 27;

/** The XML parser inside. Driving it directly keeps each quad beside its line. */
interface Sax {
  readonly line: number;
  readonly ENTITIES: Record<string, string>;
  /** What the tag at hand declares, and what needs no declaration. */
  readonly topNS: Record<string, string>;
  readonly ns: Record<string, string>;
  /** What it has gathered of a text or a value. */
  readonly text: string;
  readonly attribList: unknown[];
  resolve(prefix: string): string | undefined;
  write(text: string): void;
  close(): void;
}

export async function* readRdfXml(input: Text, options: RdfOptions): AsyncGenerator<Statements, void> {
  const { base = NO_BASE, onPrefix } = options;
  const quads = new QuadList(options);
  const inDocument = new Bindings();
  const inLiteral = new Bindings();
  /** The characters since the last tag that was no part of a literal, and those of this chunk's terms. */
  let [held, expanded] = [0, 0];
  let tripleDepth = 0;
  const hold = (length: number): void => {
    held += length;
    if (held > LONGEST) throw new Error(`a tag, a text or a literal is over ${LONGEST} characters`);
  };
  const expand = (length: number): void => {
    expanded += length;
    if (expanded > MOST_EXPANDED)
      throw new Error(`entities, namespaces or bases expand a few lines to over ${MOST_EXPANDED} characters`);
  };

  class Reader extends AttributeParser {
    override push(quad: TermInput): boolean {
      const count = quads.texts.length;
      quads.add(quad, sax.line);
      for (let at = count; at < quads.texts.length; at++) expand(quads.texts[at]?.length ?? 0);
      if (quads.texts.length === count) expand(quads.bad.at(-1)?.text.length ?? 0);
      return true;
    }

    protected override onDoctype(doctype: string): void {
      defineEntities(doctype, sax.ENTITIES, (text, hasMarkup) => {
        if (hasMarkup)
          throw new Error("an entity holds markup, which is not read; expand it with xmllint --noent");
        hold(text.length);
      });
    }

    protected override onTag(tag: Tag): void {
      if (open.length >= DEEPEST) throw new Error(`elements are nested over ${DEEPEST} deep`);
      const declared = Object.entries(tag.ns);
      for (const [prefix, namespace] of declared) onPrefix?.(prefix, namespace);
      inDocument.open(declared);
      const parts = open.at(-1)?.childrenStringTags;
      if (parts) {
        const attributes = canonicalAttributes(tag, inLiteral);
        for (const name in attributes)
          if (!(name in tag.attributes)) hold(attributes[name]?.value.length ?? 0);
        super.onTag({ ...tag, attributes } as Tag);
        return;
      }
      held = 0;
      super.onTag(tag);
      const element = open.at(-1) as IActiveTag;
      // The parser would copy these into every element within, and never use them.
      element.namespaces = undefined;
      if (tag.attributes["xml:base"]) expand(element.baseIRI?.length ?? 0);
      if (element.childrenTagsToTripleTerms && ++tripleDepth > DEEPEST_TRIPLE)
        throw new Error(`triple terms are nested over ${DEEPEST_TRIPLE} deep`);
    }

    protected override onCloseTag(): void {
      const element = open.at(-1);
      inDocument.close();
      if (element?.childrenStringEmitClosingTag) inLiteral.close();
      else held = 0;
      if (element?.childrenTagsToTripleTerms) tripleDepth--;
      super.onCloseTag();
    }

    /** A comment or CDATA parts a text, and the parser would keep only the last part. */
    protected override onText(text: string): void {
      const element = open.at(-1);
      const escaped = element?.childrenStringTags && canonicalText(text);
      if (escaped) hold(escaped.length - text.length);
      super.onText(escaped ?? (element?.text ?? "") + text);
    }
  }
  const reader = new Reader({
    baseIRI: base,
    dataFactory: quads.factory,
    validateUri: false,
    allowDuplicateRdfIds: true,
  });
  reader.on("error", (error) => {
    throw error;
  });
  const { saxParser: sax, activeTagStack: open } = reader as unknown as {
    saxParser: Sax;
    activeTagStack: IActiveTag[];
  };
  // Its own way asks each open element in turn.
  sax.resolve = (prefix) => sax.topNS[prefix] ?? inDocument.get(prefix) ?? sax.ns[prefix];

  const write = (chunk: string): void => {
    expanded = 0;
    hold(chunk.length);
    sax.write(chunk);
    if (sax.attribList.length > MOST_ATTRIBUTES)
      throw new Error(`a tag has over ${MOST_ATTRIBUTES} attributes`);
    // Millions of short parts take many times the memory of their text. A search makes V8 join those of a string.
    if (held % 2 ** 22 < chunk.length) sax.text.search(/^/);
    const parts = open.at(-1)?.childrenStringTags;
    parts?.splice(0, parts.length, (parts[0] ?? "") + parts.slice(1).join(""));
  };
  const take = (step: () => void): Statements => {
    try {
      step();
    } catch (error) {
      throw badLine(input.name, sax.line, (error as Error).message.replace(/^\d+:\d+: /, ""));
    }
    return quads.take();
  };
  for await (const chunk of input.chunks) yield take(() => write(chunk));
  yield take(() => sax.close());
}
