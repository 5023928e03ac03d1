export const rdfFormats = ["ntriples", "nquads", "turtle", "trig", "rdfxml", "jsonld"] as const;
export const formats = ["lines", "jsonl", "json", "csv", "tsv", "parquet", ...rdfFormats] as const;
export type Format = (typeof formats)[number];
export const graphFormats = ["nquads", "ntriples", "turtle", "trig"] as const;
