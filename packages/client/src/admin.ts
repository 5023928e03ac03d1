import { createClient, type Transport } from "@connectrpc/connect";
import type { ContextInfo, ForeignTable } from "@idem/api";
import {
  fromRegisterMessage,
  fromStatsMessage,
  type NewRegister,
  type RegisterInfo,
  type Stats,
  toRegisterMessage,
} from "@idem/api";
import { AdminService, PrefixService, type Register } from "@idem/api/proto";
import type { Caller } from "./calls/caller.js";
import type { CallOptions } from "./calls/scope.js";
import { createRecovery, type Recovery } from "./recovery.js";
import { textCodec } from "./registers/codec.js";
import { BATCH_WEIGHT } from "./registers/id-fetcher.js";
import type { Entry } from "./registers/register.js";
import { toBatches } from "./registers/to-batches.js";
import { toId } from "./registers/value-fetcher.js";

export interface Admin extends Recovery {
  /** Fails with the code `already_exists` if there is a register of that kind and name. */
  createRegister(register: NewRegister, options?: CallOptions): Promise<RegisterInfo>;
  /** Widens a register's syntax, or changes how it is kept, with the rows that it has. */
  alterRegister(
    register: Pick<NewRegister, "name" | "kind" | "storage" | "syntax">,
    options?: CallOptions,
  ): Promise<RegisterInfo>;
  /** Its IDs and its identity stay. */
  renameRegister(
    register: Pick<NewRegister, "name" | "kind">,
    newName: string,
    options?: CallOptions,
  ): Promise<RegisterInfo>;
  /** Deletes a register with all its IDs; with `identity`, only if it still has that. `default` starts again. */
  dropRegister(
    register: Pick<NewRegister, "name" | "kind"> & { readonly identity?: string },
    options?: CallOptions,
  ): Promise<void>;
  /** Deletes a stored context. `default` stays, empty. */
  dropContext(name: string, options?: CallOptions): Promise<void>;
  /** Serves a table of uri-register or json-register as a register, with its IDs. */
  adoptTable(
    register: Pick<NewRegister, "name" | "kind" | "syntax">,
    table?: ForeignTable,
    options?: CallOptions,
  ): Promise<RegisterInfo>;
  /**
   * Copies entries, with JSON as text, or a table into a register with their IDs, and gives the number of new
   * ones. On a conflict it fails with `already_exists`, and copies nothing.
   */
  copyEntries(
    register: Pick<NewRegister, "name" | "kind">,
    source: Iterable<Entry<string>> | AsyncIterable<Entry<string>> | { readonly table: ForeignTable },
    options?: CallOptions,
  ): Promise<number>;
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
    ...createRecovery(admin, caller),
    async createRegister(register, options) {
      const { $typeName, ...request } = toRegisterMessage(register);
      const response = await caller.call((call) => admin.createRegister(request, call), options);
      return fromRegisterMessage(response.register as Register);
    },
    async alterRegister(register, options) {
      const { $typeName, ...request } = toRegisterMessage(register);
      const response = await caller.once((call) => admin.alterRegister(request, call), options);
      return fromRegisterMessage(response.register as Register);
    },
    async renameRegister(register, newName, options) {
      const { name, kind } = toRegisterMessage(register);
      const response = await caller.once(
        (call) => admin.renameRegister({ name, kind, newName }, call),
        options,
      );
      return fromRegisterMessage(response.register as Register);
    },
    async dropRegister(register, options) {
      const { name, kind, identity } = toRegisterMessage(register);
      await caller.once((call) => admin.dropRegister({ name, kind, identity }, call), options);
    },
    async dropContext(context, options) {
      await caller.once((call) => prefixes.dropContext({ context }, call), options);
    },
    async adoptTable(register, table, options) {
      const { name, kind, syntax } = toRegisterMessage(register);
      const response = await caller.once(
        (call) => admin.adoptTable({ name, kind, syntax, table }, call),
        options,
      );
      return fromRegisterMessage(response.register as Register);
    },
    async copyEntries(register, source, options) {
      const target = { register: register.name, kind: toRegisterMessage(register).kind, awaitsEnd: true };
      async function* requests(): AsyncGenerator<object, void> {
        if ("table" in source) return yield { ...target, table: source.table, end: true };
        const ids: bigint[] = [];
        const encode = ({ id, value }: Entry<string>): string => {
          ids.push(toId(id));
          return textCodec.encode(value);
        };
        yield target;
        for await (const values of toBatches(source, encode, BATCH_WEIGHT))
          yield { ids: ids.splice(0, values.length), values };
        yield { end: true };
      }
      return Number((await caller.upload(admin.copyEntries, requests(), options)).copied);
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
