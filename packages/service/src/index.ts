export { contextsFor, formatFor } from "./backup/contents.js";
export { scopesOfFormer, scopesOfRestored } from "./backup/floors.js";
export { changeToRestore } from "./backup/restore.js";
export { createdKey } from "./handlers/created.js";
export { idemServices } from "./handlers/idem-services.js";
export { addServices, defineService, type Right, rights, type Service } from "./handlers/service.js";
export { turnKey } from "./handlers/turns.js";
export { memoryStorage } from "./memory/memory-storage.js";
export { listContexts, noSuchContext, readNames } from "./prefixes/context-names.js";
export { type ContextSource, checkPinned, Pinned, sourceOf } from "./prefixes/pinned.js";
export { newEntries } from "./registers/copy.js";
export { inErasurePages } from "./registers/erase.js";
export { checkSameRules } from "./registers/manage.js";
export { defaultRegister } from "./registers/names.js";
export { pick } from "./registers/selection.js";
export { type Limits, type PageSize, WHOLE_PAGE } from "./storage/limits.js";
export {
  BLOCKED,
  batchOfEntries,
  type CatalogEditor,
  type CheckStep,
  COLLISION,
  type Contexts,
  type CopyTarget,
  type Counts,
  type Erasure,
  type Erasures,
  entriesOf,
  type Floor,
  LAST_ID,
  type Maintenance,
  noCounts,
  type OpenRegister,
  type Page,
  type Part,
  type Restored,
  type RestoreOptions,
  type Storage,
  TOO_LARGE,
  type Turn,
  type Values,
} from "./storage/storage.js";
