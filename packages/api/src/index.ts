export { idsField } from "./bulk/ids.js";
export { sealValues, unsealValues, VALUES_FIELD } from "./bulk/seal.js";
export { valuesField } from "./bulk/values.js";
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
