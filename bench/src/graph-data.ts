import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { random } from "./data.js";

const prefixes = {
  ex: "https://data.example.org/resource/",
  schema: "https://schema.org/",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  xsd: "http://www.w3.org/2001/XMLSchema#",
};
const TRIPLES_AN_ENTITY = 8;
const links = ["knows", "memberOf", "author", "location", "mentions"];

/**
 * Writes a graph with a distinct term for about every four triples: each entity has a type, a label of its own, a
 * number, and five links to entities anywhere in the graph.
 */
export function writeGraph(path: string, triples: number, format: "nt" | "ttl"): Promise<void> {
  const entities = triples / TRIPLES_AN_ENTITY;
  const next = random(4);
  const below = (count: number): number => Math.floor(next() * count);
  const name = (prefix: keyof typeof prefixes, local: string): string =>
    format === "nt" ? `<${prefixes[prefix]}${local}>` : `${prefix}:${local}`;
  const describe = (n: number): string => {
    const subject = name("ex", `entity${n}`);
    const pairs = [
      `${name("rdf", "type")} ${name("schema", `Class${below(50)}`)}`,
      `${name("rdfs", "label")} "The entity number ${n}"@en`,
      `${name("schema", "position")} "${below(5000)}"^^${name("xsd", "integer")}`,
      ...links.map((link) => `${name("schema", link)} ${name("ex", `entity${below(entities)}`)}`),
    ];
    return format === "nt"
      ? pairs.map((pair) => `${subject} ${pair} .\n`).join("")
      : `${subject} ${pairs.join(" ;\n  ")} .\n`;
  };
  function* texts(): Generator<string, void> {
    if (format === "ttl")
      for (const [prefix, namespace] of Object.entries(prefixes))
        yield `@prefix ${prefix}: <${namespace}> .\n`;
    for (let from = 0; from < entities; from += 1000)
      yield Array.from({ length: Math.min(1000, entities - from) }, (_, i) => describe(from + i)).join("");
  }
  return pipeline(texts(), createWriteStream(path));
}
