import {
  type Fault,
  invalidArgument,
  type RegisterKey,
  type Selection,
  toEnum,
  toRegisterMessage,
  toStatsMessage,
} from "@idem/api";
import { AdminService, Kind } from "@idem/api/proto";
import { writeBackup } from "../backup/backup-file.js";
import { scopesOfSelection } from "../backup/floors.js";
import { restore } from "../backup/restore.js";
import { copyEntries } from "../registers/copy.js";
import { erase, inErasurePages } from "../registers/erase.js";
import { changeLayout, readLayout } from "../registers/layouts.js";
import {
  adoptTable,
  alterRegister,
  createRegister,
  dropRegister,
  renameRegister,
} from "../registers/manage.js";
import { readCreateRequest } from "../registers/names.js";
import { pick, readSelection } from "../registers/selection.js";
import { type Limits, pageSizeOf } from "../storage/limits.js";
import type { Erasures, Storage } from "../storage/storage.js";
import { defineService, type Service } from "./service.js";

const CHUNK_BYTES = 2 ** 18;

export function adminService(storage: Storage, limits: Limits): Service {
  const { registers, maintenance } = storage;
  const picked = async (selection: Selection): Promise<RegisterKey[]> =>
    pick(selection, await registers.list(), "the server").map(({ kind, name }) => ({ kind, name }));
  return defineService(AdminService, {
    read: {
      listRegisters: async () => ({ registers: (await registers.list()).map(toRegisterMessage) }),
      // A server's guards know who calls, and answer in its place.
      getCaller: () => ({
        name: "(anyone)",
        grants: [{ right: "admin", registers: ["*"], contexts: ["*"] }],
      }),
      getStats: async ({ exact }, { signal }) => toStatsMessage(await storage.stats(exact, signal)),
    },
    admin: {
      async createRegister(request, { signal }) {
        const register = readCreateRequest(request);
        const created = await registers.edit(
          [register],
          (catalog) => createRegister(catalog, register),
          signal,
        );
        return { register: toRegisterMessage(created) };
      },
      async adoptTable({ name, kind, syntax, table = {} }, { signal }) {
        const register = readCreateRequest({ name, kind, syntax });
        const adopted = await registers.edit(
          [register],
          (catalog) => adoptTable(catalog, register, table),
          signal,
        );
        return { register: toRegisterMessage(adopted) };
      },
      async alterRegister(request, { signal }) {
        if (!request.storage && !request.syntax)
          throw invalidArgument("storage or syntax: one must be given");
        const { storage, syntax, ...key } = readCreateRequest(request);
        const changes = {
          storage: request.storage ? storage : undefined,
          syntax: request.syntax ? syntax : undefined,
        };
        const altered = await registers.edit(
          [key],
          (catalog) => alterRegister(catalog, key, changes),
          signal,
        );
        return { register: toRegisterMessage(altered) };
      },
      async *changeLayout({ name, kind, layout }, { signal }) {
        const key = readCreateRequest({ name, kind });
        for await (const { values, register } of changeLayout(maintenance, key, readLayout(layout), signal))
          yield { values: BigInt(values), register: register && toRegisterMessage(register) };
      },
      async renameRegister({ name, kind, newName }, { signal }) {
        const [old, target] = [readCreateRequest({ name, kind }), readCreateRequest({ name: newName, kind })];
        const renamed = await registers.edit(
          [old, target],
          (catalog) => renameRegister(catalog, old, target),
          signal,
        );
        return { register: toRegisterMessage(renamed) };
      },
      async dropRegister({ name, kind, identity }, { signal }) {
        const key = readCreateRequest({ name, kind });
        await registers.edit([key], (catalog) => dropRegister(catalog, key, identity), signal);
        return {};
      },
      copyEntries: async (requests, { signal }) => ({
        copied: BigInt(await copyEntries(storage, requests, limits, signal)),
      }),
      erase: (request, { signal }) => erase(storage, request, limits, signal),
      async *listErasures({ name, kind }, { signal }) {
        const key = readCreateRequest({ name, kind });
        const after: Erasures["after"] = (...given) =>
          registers.use(key, ({ erasures }) => erasures.after(...given));
        for await (const page of inErasurePages({ after }, 0, signal))
          yield { ids: page.map(({ id }) => id), blocked: page.map(({ hash }) => hash !== "") };
      },
      async *backup(request, { signal }) {
        const size = Math.min(CHUNK_BYTES, pageSizeOf(limits).bytes);
        const parts = maintenance.backup(readSelection(request.registers), signal);
        for await (const { bytes, values } of writeBackup(parts))
          for (let at = 0; at < bytes.length; at += size)
            yield { chunk: bytes.subarray(at, at + size), values: BigInt(values) };
      },
      async restore(requests, { signal }) {
        const { registers, values, contexts } = await restore(maintenance, requests, signal);
        return { registers: registers.map(toRegisterMessage), values: BigInt(values), contexts };
      },
      async *check(request, { signal }) {
        let values = 0n;
        for (const { kind, name } of await picked(readSelection(request.registers))) {
          for await (const step of maintenance.check({ kind, name }, signal)) {
            values += BigInt(step.values);
            yield {
              values,
              faults: step.faults.map((message) => toFaultMessage({ register: name, kind, message })),
            };
          }
        }
      },
      async recover(request, { signal }) {
        const selection = readSelection(request.registers);
        const floor = { aboveId: request.aboveId, scopes: scopesOfSelection(selection) };
        const { registers, faults } = await maintenance.recover(await picked(selection), floor, signal);
        return { registers: registers.map(toRegisterMessage), faults: faults.map(toFaultMessage) };
      },
    },
  });
}

function toFaultMessage(fault: Fault): { register: string; kind: Kind; message: string } {
  return { ...fault, kind: toEnum(Kind, fault.kind) };
}
