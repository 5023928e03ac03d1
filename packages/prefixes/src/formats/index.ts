export type { Note } from "./declarations.js";
export type { InputFormat, OutputFormat } from "./names.js";
export { readPrefixes } from "./read-prefixes.js";
export { defineEntities, readXmlScopes } from "./read-xml.js";
export { type Omitted, toRdfPrefixes, writePrefixes } from "./write-prefixes.js";
