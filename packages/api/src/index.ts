export { countVarints } from "./bulk/ids.js";
export { decodedLists, readLists, withLists } from "./bulk/lists.js";
export { seal, unseal } from "./bulk/seal.js";
export { fromEnum, toEnum, toSnakeCase } from "./enums.js";
export {
  answerBudget,
  badValue,
  checkBatchSize,
  checkValue,
  invalidArgument,
  limitExceeded,
  RETRY_PUSHBACK,
  refusal,
  rejectionOf,
} from "./errors.js";
export { type ContextInfo, fromRecordMessage, toRecordMessage, weighRecord } from "./prefixes.js";
export {
  type Fault,
  type ForeignTable,
  fromRegisterMessage,
  fromRulesMessage,
  hasRules,
  type NewRegister,
  noSuchRegister,
  type RegisterInfo,
  type RegisterKey,
  registerExists,
  type Selection,
  titleOf,
  toRegisterMessage,
} from "./registers.js";
export { fromStatsMessage, type RegisterStats, type Stats, toStatsMessage } from "./stats.js";
