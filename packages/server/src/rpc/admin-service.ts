import type { ServiceImpl } from "@connectrpc/connect";
import type { Stats } from "@idem/client";
import { invalidArgument, readCreateRequest, toRegisterMessage, toStatsMessage } from "@idem/client/internal";
import type { AdminService, CopyEntriesRequest } from "@idem/client/proto";
import type { NewRegister } from "../postgres/catalog.js";
import type { Manager } from "../registers/manager.js";

export function adminService(
  manager: Manager,
  stats: (exact: boolean, signal: AbortSignal) => Promise<Stats>,
): ServiceImpl<typeof AdminService> {
  return {
    createRegister: async (request, { signal }) => ({
      register: toRegisterMessage(await manager.create(read(request), signal)),
    }),
    async alterRegister(request, { signal }) {
      if (!request.storage) throw invalidArgument("storage: must be given");
      return { register: toRegisterMessage(await manager.alter(read(request), signal)) };
    },
    adoptTable: async (request, { signal }) => ({
      register: toRegisterMessage(await manager.adopt(read(request), request.table ?? {}, signal)),
    }),
    async copyEntries(requests, { signal }) {
      const rest = requests[Symbol.asyncIterator]();
      const first = await rest.next();
      if (first.done) return {};
      async function* all(): AsyncGenerator<CopyEntriesRequest, void> {
        for (let next: IteratorResult<CopyEntriesRequest> = first; !next.done; next = await rest.next())
          yield next.value;
      }
      const register = read({ name: first.value.register || "default", kind: first.value.kind });
      return { copied: BigInt(await manager.copy(register, all(), signal)) };
    },
    listRegisters: async () => ({ registers: (await manager.list()).map(toRegisterMessage) }),
    getStats: async ({ exact }, { signal }) => toStatsMessage(await stats(exact, signal)),
  };
}

function read(request: Parameters<typeof readCreateRequest>[0]): NewRegister {
  const { ginIndex, syntax = null, ...register } = readCreateRequest(request);
  return { ...register, syntax, gin_index: ginIndex };
}
