// What the server shares with the SDK and its in-memory stand-in. No part of the SDK's API.
export { type Contexts, listContexts, noSuchContext, readNames } from "./prefix-service/contexts.js";
export { spellingOf } from "./prefix-service/curies.js";
export type { UriSource } from "./prefix-service/discover.js";
export { inPages } from "./prefix-service/listing.js";
export { prefixService } from "./prefix-service/prefix-service.js";
export { fromEnum, toEnum, toSnakeCase } from "./wire/enums.js";
export {
  answerBudget,
  badValue,
  checkBatchSize,
  invalidArgument,
  limitExceeded,
  RETRY_PUSHBACK,
  refusal,
  rejectionOf,
} from "./wire/errors.js";
export { toRecordMessage } from "./wire/prefixes.js";
export {
  fromRegisterMessage,
  noSuchRegister,
  readCreateRequest,
  registerExists,
  toRegisterMessage,
} from "./wire/registers.js";
export { toStatsMessage } from "./wire/stats.js";
