export const inputFormats = [
  "plain",
  "priority",
  "reverse",
  "extended",
  "jsonld",
  "shacl",
  "csv",
  "tsv",
  "turtle",
  "trig",
  "sparql",
  "xml",
] as const;
export const outputFormats = ["plain", "extended", "jsonld", "shacl", "tsv", "turtle", "sparql"] as const;

export type InputFormat = (typeof inputFormats)[number];
export type OutputFormat = (typeof outputFormats)[number];
