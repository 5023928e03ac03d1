export type { CallOptions } from "./calls/scope.js";
export { type Client, type ClientOptions, createClient } from "./client.js";
export { type ErrorCode, IdemError, type Rejection } from "./idem-error.js";
export type { JsonRegister } from "./registers/json-register.js";
export type { BatchOptions, Entry, Register } from "./registers/register.js";
export type { NewRegister, RegisterInfo } from "./wire/registers.js";
