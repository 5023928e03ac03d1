export { Batch, HASH_WORDS } from "./batch/batch.js";
export { BatchBuilder, batchOf, joinBatches } from "./batch/batch-builder.js";
export { copyBytes, isUtf8, sameBytes, viewOf } from "./batch/bytes.js";
export { findNotUtf8 } from "./batch/find-not-utf8.js";
export { firstPlaces } from "./batch/first-places.js";
export { REQUEST_WEIGHT, splitBatch, weigh } from "./batch/split-batch.js";
export { type CacheOptions, type CacheStats, IdCache } from "./cache/id-cache.js";
export { MOST_NUMBERS, type Numbered, Numbering } from "./cache/numbering.js";
export { type Identified, RegisterCache } from "./cache/register-cache.js";
export { backOff, type RetryPolicy, withRetries } from "./flow/backoff.js";
export { Coalescer } from "./flow/coalescer.js";
export { flatten } from "./flow/flatten.js";
export { inGroups } from "./flow/in-groups.js";
export { inTurns, stepInTurns } from "./flow/in-turns.js";
export { CLIENT_LEASE_MS, Lease, SERVER_LEASE_MS } from "./flow/lease.js";
export { mapInOrder } from "./flow/map-in-order.js";
export { peek } from "./flow/peek.js";
export { PendingBatches } from "./flow/pending-batches.js";
export { greatest } from "./greatest.js";
export { checkWellFormed, InvalidValue, type Reason } from "./invalid-value.js";
export { addCanonicalJson, canonicalJson } from "./json/canonical-json.js";
export { parseCanonicalJson } from "./json/parse-json.js";
export { MAX_JSON_DEPTH, stringifyJson } from "./json/stringify-json.js";
export { checkSize, defaultLimits, storedLimits, type ValueLimits } from "./limits.js";
export { checkRegisterName } from "./register-name.js";
export { allowManyListeners, nextTurn, sleep, utf8Length } from "./runtime.js";
export { addCanonicalTerm, canonicalTerm, isCanonicalTerm } from "./term/canonical-term.js";
export { isWrittenTerm, parseTerm } from "./term/parse-term.js";
export {
  freshScope,
  isNumberedLabel,
  isScopeName,
  numberedLabel,
  scopedLabel,
  splitLabel,
} from "./term/scope.js";
export {
  blankNode,
  findPlaceFault,
  type Place,
  places,
  type Quad,
  quad,
  type Term,
  type TermInput,
} from "./term/term.js";
export { termTypeOf, writeTerm } from "./term/write-term.js";
export { addCheckedUri, checkUri, isPlainUri, isWider, type Syntax } from "./uri/check-uri.js";
export { skip, tableOf } from "./uri/common-form.js";
export { normalizeUrl } from "./uri/normalize-url.js";
export { findSyntaxFault, isIri } from "./uri/syntax.js";
