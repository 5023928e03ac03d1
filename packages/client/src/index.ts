export type {
  ContextInfo,
  Fault,
  ForeignTable,
  NewRegister,
  RegisterInfo,
  RegisterStats,
  Selection,
  Stats,
} from "@idem/api";
export type { Quad, Term, TermInput } from "@idem/core";
export type { PackedValues } from "./batches/prepare.js";
export type { CallOptions } from "./calls/scope.js";
export { type Client, type CurieOptions, createClient, type TermOptions } from "./client.js";
export type { ClientOptions } from "./client-options.js";
export type { DiscoverOptions, Prefixes, WatchOptions } from "./contexts/prefixes.js";
export { type ErrorCode, IdemError, type Rejection } from "./errors/idem-error.js";
export type { JsonRegister } from "./registers/json-register.js";
export type { BatchOptions, Entry, Register } from "./registers/register.js";
export type { QuadIds, TermRegister } from "./registers/term-register.js";
