import type { TermInput } from "@idem/core";
import { defineEntities } from "@idem/prefixes/formats";
import { RdfXmlParser } from "rdfxml-streaming-parser";
import { badLine } from "../errors/file-error.js";
import type { Text } from "../text/open-text.js";
import { QuadList } from "./quad-list.js";
import { NO_BASE, type RdfOptions, type Statements } from "./statements.js";

/** The XML parser inside. Driving it directly keeps each quad beside its line. */
interface Sax {
  readonly line: number;
  readonly ENTITIES: Record<string, string>;
  write(text: string): void;
  close(): void;
}

export async function* readRdfXml(input: Text, options: RdfOptions): AsyncGenerator<Statements, void> {
  const { base = NO_BASE, onPrefix } = options;
  const quads = new QuadList(options);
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
      super.onTag(tag);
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
  const sax = (reader as unknown as { saxParser: Sax }).saxParser;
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
