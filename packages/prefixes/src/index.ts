export { type BuiltInContext, builtInContexts, builtInSizes, isBuiltIn } from "./contexts/built-in.js";
export { type Blocked, loadContexts } from "./contexts/load-contexts.js";
export { type Conversion, conversions } from "./conversions.js";
export { Converter } from "./converter.js";
export { Discovery, type DiscoveryOptions, discover } from "./discovery.js";
export { applyChange, type Change, Editor, type Outcome } from "./editor.js";
export { type Namespace, namespace } from "./namespace.js";
export { guessNamespace, guessPrefix, type Named, Namer } from "./naming.js";
export { PrefixError, quote } from "./prefix-error.js";
export {
  type NewRecord,
  namespacesOf,
  type PrefixRecord,
  prefixesOf,
  type Reference,
  splitCurie,
  toRecord,
} from "./record.js";
export { chain, movePrefixes, renamePrefixes, subset } from "./reshape.js";
export { Scopes } from "./scopes.js";
export { toExactCurie, toUri } from "./to-uri.js";
export { compilePattern, isW3cCurie, type Verdict, validateCurie } from "./validate.js";
