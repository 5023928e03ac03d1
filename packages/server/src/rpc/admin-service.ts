import type { ServiceImpl } from "@connectrpc/connect";
import type { Stats } from "@idem/client";
import { readCreateRequest, toRegisterMessage, toStatsMessage } from "@idem/client/internal";
import type { AdminService, Register } from "@idem/client/proto";
import type { RegisterInfo, Registers } from "../registers/registers.js";

export function adminService(
  registers: Registers,
  stats: (exact: boolean, signal: AbortSignal) => Promise<Stats>,
): ServiceImpl<typeof AdminService> {
  return {
    async createRegister(request) {
      const { ginIndex, ...register } = readCreateRequest(request);
      return { register: toMessage(await registers.create({ ...register, gin_index: ginIndex })) };
    },
    getStats: async ({ exact }, { signal }) => toStatsMessage(await stats(exact, signal)),
    listRegisters: async () => ({ registers: (await registers.list()).map(toMessage) }),
  };
}

function toMessage({ syntax, gin_index, ...info }: RegisterInfo): Register {
  return toRegisterMessage({ ...info, syntax: syntax ?? undefined, ginIndex: gin_index });
}
