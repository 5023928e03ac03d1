export { openBytes, type ReadListener, sizeOf } from "./bytes/open-bytes.js";
export { writeWhole } from "./bytes/write-whole.js";
export { entryLine, parseId, readEntries, toField } from "./entries/entry-lines.js";
export { badLine, FileError } from "./errors/file-error.js";
export { readPrefixMap } from "./prefix-maps/read-prefix-map.js";
export { type ReadOptions, readSource, type Source } from "./source/read-source.js";
export { addColumns, replaceCells } from "./table/write-table.js";
export { rewriteText } from "./text/rewrite-text.js";
export type { Row } from "./text/row.js";
