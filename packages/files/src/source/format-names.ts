const rdfFormats = ["ntriples", "nquads", "turtle", "trig", "rdfxml", "jsonld"] as const;
export const formats = ["lines", "jsonl", "json", "csv", "tsv", ...rdfFormats] as const;
export type Format = (typeof formats)[number];
