export { type Part, readBackup, writeBackup } from "./backup/backup-file.js";
export { pick, picks, picksAll } from "./backup/selection.js";
export { prefixService } from "./handlers/prefix-service.js";
export { memoryRoutes } from "./memory/memory-routes.js";
export { type Contexts, listContexts, noSuchContext, readNames } from "./prefixes/contexts.js";
export { spellingOf } from "./prefixes/curies.js";
export { inPages } from "./prefixes/listing.js";
