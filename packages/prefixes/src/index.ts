export {
  type BuiltInContext,
  builtInContexts,
  builtInSizes,
  isBuiltIn,
  mayBeStored,
} from "./contexts/built-in.js";
export { loadContexts } from "./contexts/load-contexts.js";
export type { Blocked } from "./contexts/mapping.js";
export { type Conversion, conversions } from "./conversions.js";
export { Converter } from "./converter.js";
export { type Namespace, namespace } from "./namespace.js";
export { applyChange, type Change } from "./naming/change.js";
export { Discovery, type DiscoveryOptions, discover } from "./naming/discovery.js";
export { Editor, type Outcome } from "./naming/editor.js";
export { guessNamespace, guessPrefix, type Named, Namer, otherNamespaces } from "./naming/namer.js";
export { NoPrefixes, PrefixError, quote } from "./prefix-error.js";
export {
  type NewRecord,
  namespacesOf,
  type PrefixesInput,
  type PrefixRecord,
  prefixesOf,
  type Reference,
  splitCurie,
  toRecord,
  toRecords,
} from "./record.js";
export { chain, movePrefixes, overlay, renamePrefixes, subset } from "./reshape.js";
export { type RewriteRules, rewriter, undouble } from "./rewrite.js";
export { Scopes } from "./scopes.js";
export { findMovedInput, toExactCurie, toUri } from "./to-uri.js";
export { compilePattern } from "./validation/compile-pattern.js";
export { type Verdict, validateCurie } from "./validation/validate.js";
export { isW3cCurie } from "./validation/w3c-curie.js";
