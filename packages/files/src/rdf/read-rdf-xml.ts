import type { TermInput } from "@idem/core";
import { defineEntities } from "@idem/prefixes/formats";
import { RdfXmlParser } from "rdfxml-streaming-parser";
import { badLine } from "../errors/file-error.js";
import type { Text } from "../text/open-text.js";
import { QuadList } from "./quad-list.js";
import { NO_BASE, type RdfOptions, type Statements } from "./statements.js";
import { canonicalAttributes, canonicalText, type Declared } from "./xml-literal.js";

/** The XML parser inside. Driving it directly keeps each quad beside its line. */
interface Sax {
  readonly line: number;
  readonly ENTITIES: Record<string, string>;
  write(text: string): void;
  close(): void;
}

/** What the parser keeps of an element that is open. */
interface OpenElement {
  readonly text?: string;
  /** Set where its content is part of an XML literal. */
  readonly childrenStringTags?: string[];
}

export async function* readRdfXml(input: Text, options: RdfOptions): AsyncGenerator<Statements, void> {
  const { base = NO_BASE, onPrefix } = options;
  const quads = new QuadList(options);
  const declaredAt = new WeakMap<OpenElement, Declared>();
  class Reader extends RdfXmlParser {
    override push(quad: TermInput): boolean {
      quads.add(quad, sax.line);
      return true;
    }

    protected override onDoctype(doctype: string): void {
      defineEntities(doctype, sax.ENTITIES);
    }

    protected override onTag(tag: Parameters<RdfXmlParser["onTag"]>[0]): void {
      for (const [prefix, namespace] of Object.entries(tag.ns)) onPrefix?.(prefix, namespace);
      const parent = open.at(-1);
      if (parent?.childrenStringTags) {
        const { attributes, declared } = canonicalAttributes(tag, declaredAt.get(parent) ?? new Map());
        super.onTag({ ...tag, attributes } as typeof tag);
        declaredAt.set(open.at(-1) as OpenElement, declared);
      } else super.onTag(tag);
    }

    /** A comment or CDATA parts a text, and the parser would keep only the last part. */
    protected override onText(text: string): void {
      const element = open.at(-1);
      super.onText(element?.childrenStringTags ? canonicalText(text) : (element?.text ?? "") + text);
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
    activeTagStack: OpenElement[];
  };
  const take = (step: () => void): Statements => {
    try {
      step();
    } catch (error) {
      throw badLine(input.name, sax.line, (error as Error).message.replace(/^\d+:\d+: /, ""));
    }
    return quads.take();
  };
  for await (const chunk of input.chunks) yield take(() => sax.write(chunk));
  yield take(() => sax.close());
}
