import { createClient, type Transport } from "@connectrpc/connect";
import type { Caller } from "./calls/caller.js";
import type { CallOptions } from "./calls/scope.js";
import type { ContextInfo } from "./prefix-service/contexts.js";
import { AdminService, PrefixService, type Register } from "./proto.js";
import {
  fromRegisterMessage,
  type NewRegister,
  type RegisterInfo,
  toRegisterMessage,
} from "./wire/registers.js";

import { fromStatsMessage, type Stats } from "./wire/stats.js";

export interface Admin {
  /** Fails with the code `already_exists` if there is a register of that kind and name. */
  createRegister(register: NewRegister, options?: CallOptions): Promise<RegisterInfo>;
  listRegisters(options?: CallOptions): Promise<RegisterInfo[]>;
  /** The stored contexts, and then the built-in ones. */
  listContexts(options?: CallOptions): Promise<ContextInfo[]>;
  /** With `exact`, every row is counted. */
  stats(options?: CallOptions & { readonly exact?: boolean }): Promise<Stats>;
}

export function createAdmin(transport: Transport, caller: Caller): Admin {
  const admin = createClient(AdminService, transport);
  const prefixes = createClient(PrefixService, transport);
  return {
    async createRegister(register, options) {
      const { $typeName, ...request } = toRegisterMessage(register);
      const response = await caller.call((call) => admin.createRegister(request, call), options);
      return fromRegisterMessage(response.register as Register);
    },
    async listRegisters(options) {
      const { registers } = await caller.call((call) => admin.listRegisters({}, call), options);
      return registers.map(fromRegisterMessage);
    },
    stats: ({ exact, ...options } = {}) =>
      caller.call((call) => admin.getStats({ exact }, call), options).then(fromStatsMessage),
    async listContexts(options) {
      const { contexts } = await caller.call((call) => prefixes.listContexts({}, call), options);
      return contexts.map(({ name, builtIn, prefixes }) => ({ name, builtIn, prefixes }));
    },
  };
}
