import { setTimeout } from "node:timers/promises";
import type { ServiceImpl } from "@connectrpc/connect";
import type { Fault, Selection, Stats } from "@idem/api";
import {
  fromEnum,
  invalidArgument,
  readCreateRequest,
  toEnum,
  toRegisterMessage,
  toStatsMessage,
} from "@idem/api";
import {
  type AdminService,
  type CopyEntriesRequest,
  Kind,
  type RestoreRequest,
  type Selection as SelectionMessage,
} from "@idem/api/proto";
import { resume } from "@idem/core";
import { type Part, pick, picks, picksAll, readBackup, writeBackup } from "@idem/service";
import type { NewRegister, RegisterKey } from "../postgres/catalog.js";
import { Backups } from "../registers/backups.js";
import { copy } from "../registers/copy.js";
import { Manager } from "../registers/manager.js";
import type { Engine } from "../registers/register.js";
import type { Registers } from "../registers/registers.js";
import { Repairs } from "../registers/repairs.js";

const CHUNK_BYTES = 2 ** 18;
/** Node ends a stream that it cancels, and resets it only then. This is how long the reset may take to follow. */
const RESET_MS = 500;

export function adminService(
  engine: Engine,
  registers: Registers,
  stats: (exact: boolean, signal: AbortSignal) => Promise<Stats>,
): ServiceImpl<typeof AdminService> {
  const manager = new Manager(engine.database);
  const backups = new Backups(engine, registers);
  const repairs = new Repairs(engine, registers);
  return {
    createRegister: async (request, { signal }) => ({
      register: toRegisterMessage(await manager.create(read(request), signal)),
    }),
    async alterRegister(request, { signal }) {
      if (!request.storage && !request.syntax) throw invalidArgument("storage or syntax: one must be given");
      const { kind, name, storage, syntax } = readCreateRequest(request);
      const changes = {
        storage: request.storage ? storage : undefined,
        syntax: request.syntax ? syntax : undefined,
      };
      return { register: toRegisterMessage(await manager.alter({ kind, name }, changes, signal)) };
    },
    async renameRegister({ name, kind, newName }, { signal }) {
      const renamed = await manager.rename(read({ name, kind }), read({ name: newName, kind }).name, signal);
      return { register: toRegisterMessage(renamed) };
    },
    async dropRegister({ name, kind, identity }, { signal }) {
      await manager.drop(read({ name, kind }), identity, signal);
      return {};
    },
    adoptTable: async (request, { signal }) => ({
      register: toRegisterMessage(await manager.adopt(read(request), request.table ?? {}, signal)),
    }),
    async copyEntries(requests, { signal }) {
      const rest = requests[Symbol.asyncIterator]();
      const first = await rest.next();
      if (first.done) return {};
      const key = read({ name: first.value.register || "default", kind: first.value.kind });
      const entries = untilEnd(resume(first, rest), first.value.awaitsEnd, signal);
      return { copied: BigInt(await copy(engine, registers, key, entries, signal)) };
    },
    async *backup(request, { signal }) {
      const size = Math.min(CHUNK_BYTES, engine.settings.maxMessageBytes >> 1);
      for await (const { bytes, values } of writeBackup(
        backups.backup(readSelection(request.registers), signal),
      ))
        for (let at = 0; at < bytes.length; at += size)
          yield { chunk: bytes.subarray(at, at + size), values: BigInt(values) };
    },
    async restore(requests, { signal }) {
      const rest = requests[Symbol.asyncIterator]();
      const first = await rest.next();
      const { registers, exact = false }: Partial<RestoreRequest> = first.value ?? {};
      const parts = selected(readBackup(chunksOf(resume(first, rest))), readSelection(registers));
      const restored = await backups.restore(parts, exact, signal);
      return {
        ...restored,
        registers: restored.registers.map(toRegisterMessage),
        values: BigInt(restored.values),
      };
    },
    async *check(request, { signal }) {
      for await (const { values, faults } of repairs.check(readSelection(request.registers), signal))
        yield { values: BigInt(values), faults: faults.map(toFaultMessage) };
    },
    async recover(request, { signal }) {
      const { registers, faults } = await repairs.recover(
        readSelection(request.registers),
        request.aboveId,
        signal,
      );
      return { registers: registers.map(toRegisterMessage), faults: faults.map(toFaultMessage) };
    },
    listRegisters: async () => ({ registers: (await manager.list()).map(toRegisterMessage) }),
    getStats: async ({ exact }, { signal }) => toStatsMessage(await stats(exact, signal)),
  };
}

/** Throws at the end of the requests unless the caller meant it to be the end. */
async function* untilEnd(
  requests: AsyncIterable<CopyEntriesRequest>,
  awaitsEnd: boolean,
  signal: AbortSignal,
): AsyncGenerator<CopyEntriesRequest, void> {
  let ended = false;
  for await (const request of requests) {
    ended = request.end;
    yield request;
  }
  if (ended) return;
  if (awaitsEnd) throw invalidArgument("the last request has no `end`; nothing was copied");
  await setTimeout(RESET_MS, undefined, { signal });
}

async function* chunksOf(requests: AsyncIterable<RestoreRequest>): AsyncGenerator<Uint8Array, void> {
  for await (const { chunk } of requests) yield chunk;
}

async function* selected(parts: AsyncIterable<Part>, selection: Selection): AsyncGenerator<Part, void> {
  const seen: RegisterKey[] = [];
  let wanted = false;
  for await (const part of parts) {
    if (part.type === "register") seen.push(part.register);
    if (part.type !== "entries")
      wanted = part.type === "context" ? picksAll(selection) : picks(selection, part.register);
    if (wanted) yield part;
  }
  pick(selection, seen, "the backup");
}

function readSelection(selection: SelectionMessage | undefined): Selection {
  const kind = fromEnum<RegisterKey["kind"]>(Kind, selection?.kind ?? 0);
  if (selection?.kind && !kind) throw invalidArgument("kind: must be KIND_URI or KIND_JSON");
  return { registers: selection?.names, kind };
}

function toFaultMessage(fault: Fault): { register: string; kind: Kind; message: string } {
  return { ...fault, kind: toEnum(Kind, fault.kind) };
}

function read(request: Parameters<typeof readCreateRequest>[0]): NewRegister {
  const { ginIndex, syntax = null, ...register } = readCreateRequest(request);
  return { ...register, syntax, gin_index: ginIndex };
}
