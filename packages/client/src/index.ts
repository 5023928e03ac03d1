export type { CallOptions } from "./calls/scope.js";
export { type Client, type ClientOptions, type CurieOptions, createClient } from "./client.js";
export type { DiscoverOptions, Prefixes, WatchOptions } from "./contexts/prefixes.js";
export { type ErrorCode, IdemError, type Rejection } from "./idem-error.js";
export type { ContextInfo } from "./prefix-service/contexts.js";
export type { JsonRegister } from "./registers/json-register.js";
export type { BatchOptions, Entry, Register } from "./registers/register.js";
export type { Fault, ForeignTable, NewRegister, RegisterInfo, Selection } from "./wire/registers.js";
export type { RegisterStats, Stats } from "./wire/stats.js";
