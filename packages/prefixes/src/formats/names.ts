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
  "yaml",
  "sssom",
  "obo",
  "owl",
] as const;
export const outputFormats = [
  "plain",
  "extended",
  "jsonld",
  "shacl",
  "tsv",
  "turtle",
  "sparql",
  "yaml",
] as const;

export type InputFormat = (typeof inputFormats)[number];
export type OutputFormat = (typeof outputFormats)[number];
