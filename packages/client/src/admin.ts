import { createClient, type Transport } from "@connectrpc/connect";
import type { Caller } from "./calls/caller.js";
import { type CallOptions, inScope } from "./calls/scope.js";
import { AdminService, type Register } from "./proto.js";
import {
  fromRegisterMessage,
  type NewRegister,
  type RegisterInfo,
  toRegisterMessage,
} from "./wire/registers.js";

export interface Admin {
  /** Fails with the code `already_exists` if there is a register of that kind and name. */
  createRegister(register: NewRegister, options?: CallOptions): Promise<RegisterInfo>;
  listRegisters(options?: CallOptions): Promise<RegisterInfo[]>;
}

export function createAdmin(transport: Transport, caller: Caller): Admin {
  const client = createClient(AdminService, transport);
  return {
    async createRegister(register, options = {}) {
      const { $typeName, ...request } = toRegisterMessage(register);
      const response = await inScope(options, (signal) =>
        caller.unary((call) => client.createRegister(request, call), signal),
      );
      return fromRegisterMessage(response.register as Register);
    },
    async listRegisters(options = {}) {
      const { registers } = await inScope(options, (signal) =>
        caller.unary((call) => client.listRegisters({}, call), signal),
      );
      return registers.map(fromRegisterMessage);
    },
  };
}
