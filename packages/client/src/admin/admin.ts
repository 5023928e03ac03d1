import { type CallOptions as ConnectOptions, createClient, type Transport } from "@connectrpc/connect";
import type { ContextInfo, ForeignTable } from "@idem/api";
import {
  fromRegisterMessage,
  fromStatsMessage,
  hasRules,
  type NewRegister,
  type RegisterInfo,
  type Stats,
  toRegisterMessage,
} from "@idem/api";
import { AdminService, type ChangeLayoutResponse, PrefixService, type Register } from "@idem/api/proto";
import { halveToFit } from "../batches/sizes.js";
import { toBatches } from "../batches/to-batches.js";
import type { Caller } from "../calls/caller.js";
import { type CallOptions, iterateInScope, readCallOptions } from "../calls/scope.js";
import { type IdInput, readOptions, refuse, toId, toIds, toText, toTexts } from "../errors/arguments.js";
import { IdemError } from "../errors/idem-error.js";
import { createRecovery, type Progress, type Recovery } from "./recovery.js";

interface Grant {
  readonly right: "read" | "write" | "admin";
  readonly registers: string[];
  readonly contexts: string[];
}

interface NewEntry {
  readonly id: IdInput;
  readonly value: string;
}

export interface Admin extends Recovery {
  /** Fails with the code `already_exists` if there is a register of that kind and name. */
  createRegister(register: NewRegister, options?: CallOptions): Promise<RegisterInfo>;
  /** Widens a register's syntax, or changes how it is kept or laid out, with the values that it has. */
  alterRegister(
    register: Pick<NewRegister, "name" | "kind" | "storage" | "syntax" | "layout">,
    options?: CallOptions & Progress,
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
    table?: ForeignTable | string,
    options?: CallOptions,
  ): Promise<RegisterInfo>;
  /**
   * Copies entries, with JSON as text, or a table into a register with their IDs, and gives the number of new
   * ones. On a conflict it fails with `already_exists`, and copies nothing.
   */
  copyEntries(
    register: Pick<NewRegister, "name" | "kind">,
    source: Iterable<NewEntry> | AsyncIterable<NewEntry> | { readonly table: ForeignTable | string },
    options?: CallOptions,
  ): Promise<number>;
  /**
   * Deletes values for good, and gives their number, with the IDs that never had one. With `block`, the values are rejected
   * from then on. With `identity`, only if the register still has that. Up to 100,000 IDs are erased all or none.
   */
  erase(
    register: Pick<NewRegister, "name" | "kind"> & { readonly identity?: string },
    ids: Iterable<IdInput>,
    options?: CallOptions & { readonly block?: boolean },
  ): Promise<{ erased: number; unknown: bigint[] }>;
  /** The IDs that were erased, oldest first. */
  listErasures(
    register: Pick<NewRegister, "name" | "kind">,
    options?: CallOptions,
  ): AsyncGenerator<{ id: bigint; blocked: boolean }, void>;
  listRegisters(options?: CallOptions): Promise<RegisterInfo[]>;
  /** The stored contexts, and then the built-in ones. */
  listContexts(options?: CallOptions): Promise<ContextInfo[]>;
  /** With `exact`, every row is counted. */
  stats(options?: CallOptions & { readonly exact?: boolean }): Promise<Stats>;
  /** Who this client is to the server, and what it may do. In a grant's names, `*` stands for any text. */
  whoAmI(options?: CallOptions): Promise<{ name: string; grants: Grant[] }>;
}

export function createAdmin(transport: Transport, caller: Caller): Admin {
  const admin = createClient(AdminService, transport);
  const prefixes = createClient(PrefixService, transport);
  return {
    ...createRecovery(admin, caller),
    async createRegister(register, options) {
      const created = infoOf(await caller.call(admin.createRegister, readRegister(register), options));
      // An older server passes over a field that it does not know.
      if (created.layout === (register.layout ?? "rows") && hasRules(created) === hasRules(register))
        return created;
      throw new IdemError(
        "failed_precondition",
        "the server is too old for blocks or rules, and has made the register one of rows, with no rules",
      );
    },
    async alterRegister(register, given) {
      const options = readCallOptions(given, { onProgress: "function" });
      const request = readRegister(register);
      let moved: { register?: Register } | undefined;
      const open = (call: ConnectOptions): AsyncIterable<ChangeLayoutResponse> =>
        admin.changeLayout(request, call);
      for await (const step of request.layout
        ? iterateInScope(options, (signal) => caller.stream(open, signal, () => 0))
        : []) {
        options.onProgress?.(Number(step.values));
        moved = step;
      }
      if (moved && !request.storage && !request.syntax) return infoOf(moved);
      return infoOf(await caller.once(admin.alterRegister, request, options));
    },
    async renameRegister(register, newName, options) {
      const request = { ...readRegister(register), newName: toText(newName, "the new name") };
      return infoOf(await caller.once(admin.renameRegister, request, options));
    },
    async dropRegister(register, options) {
      await caller.once(admin.dropRegister, readRegister(register), options);
    },
    async dropContext(name, options) {
      await caller.once(prefixes.dropContext, { context: toText(name, "a context's name") }, options);
    },
    async adoptTable(register, table, options) {
      const request = { ...readRegister(register), table: readTable(table) };
      return infoOf(await caller.once(admin.adoptTable, request, options));
    },
    async copyEntries(register, source, options) {
      const { name, kind } = readRegister(register);
      const target = { register: name, kind, awaitsEnd: true };
      async function* requests(): AsyncGenerator<object, void> {
        const { table } = Object(source);
        if (table) return yield { ...target, table: readTable(table), end: true };
        const ids: bigint[] = [];
        const encode = (entry: NewEntry): string => {
          if (entry?.id === undefined) refuse("an entry as { id, value }", entry);
          ids.push(toId(entry.id));
          return toText(entry.value, "an entry's value");
        };
        yield target;
        for await (const values of toBatches(source as Iterable<NewEntry>, encode))
          yield { ids: ids.splice(0, values.length), values };
        yield { end: true };
      }
      return Number((await caller.upload(admin.copyEntries, requests(), options)).copied);
    },
    async erase(register, ids, options) {
      const { block } = readCallOptions(options, { block: "boolean" });
      const target = { ...readRegister(register), block };
      const answers = await halveToFit([...toIds(ids)], async (part) => [
        await caller.once(admin.erase, { ...target, ids: part }, options),
      ]);
      return {
        erased: answers.reduce((sum, { erased }) => sum + Number(erased), 0),
        unknown: answers.flatMap(({ unknownIds }) => unknownIds),
      };
    },
    async *listErasures(register, options) {
      const request = readRegister(register);
      const pages = iterateInScope(options, (signal) =>
        caller.stream(
          (call) => admin.listErasures(request, call),
          signal,
          () => 0,
        ),
      );
      for await (const { ids, blocked } of pages)
        for (const [i, id] of ids.entries()) yield { id, blocked: blocked[i] === true };
    },
    async listRegisters(options) {
      const { registers } = await caller.call(admin.listRegisters, {}, options);
      return registers.map(fromRegisterMessage);
    },
    async whoAmI(options) {
      const { name, grants } = await caller.call(admin.getCaller, {}, options);
      return {
        name,
        grants: grants.map(({ right, registers, contexts }) => ({
          right: right as Grant["right"],
          registers,
          contexts,
        })),
      };
    },
    async stats(options) {
      const { exact } = readCallOptions(options, { exact: "boolean" });
      return fromStatsMessage(await caller.call(admin.getStats, { exact }, options));
    },
    async listContexts(options) {
      const { contexts } = await caller.call(prefixes.listContexts, {}, options);
      return contexts.map(({ name, builtIn, prefixes }) => ({ name, builtIn, prefixes }));
    },
  };
}

const registerFields = {
  name: "string",
  kind: "string",
  syntax: "string",
  storage: "string",
  layout: "string",
  ginIndex: "boolean",
  identity: "string",
  contexts: "any",
  normalize: "string",
} as const;

/** The fields of a register, of which each request takes those that it has. */
function readRegister(
  given: NewRegister,
): Pick<Register, Exclude<keyof typeof registerFields, "contexts" | "normalize"> | "rules"> {
  const register = readOptions(given, registerFields, "a register");
  // On the wire, no name is the register `default`.
  toText(register.name, "the register's name");
  if (register.kind !== "uri" && register.kind !== "json") refuse('the kind "uri" or "json"', register.kind);
  const { name, kind, syntax, storage, layout, ginIndex, identity, rules } = toRegisterMessage({
    ...register,
    contexts: toTexts(register.contexts, "a context's name"),
  });
  return { name, kind, syntax, storage, layout, ginIndex, identity, rules };
}

function readTable(given: ForeignTable | string | undefined): ForeignTable {
  if (typeof given === "string") return { name: given };
  return readOptions(given, { name: "string", idColumn: "string", valueColumn: "string" }, "a table");
}

function infoOf({ register }: { register?: Register }): RegisterInfo {
  return fromRegisterMessage(register as Register);
}
