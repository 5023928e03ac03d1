// For every RPC: what its request needs of the caller, and what the caller may see of its answer.

import {
  create,
  type DescMethod,
  type DescService,
  type Message,
  type MessageShape,
} from "@bufbuild/protobuf";
import { unseal } from "@idem/api";
import {
  AdminService,
  CacheStatsSchema,
  type Context,
  type Curies,
  GrantSchema,
  IndexStatsSchema,
  JsonService,
  Kind,
  PoolStatsSchema,
  PrefixService,
  type Selection,
  UriService,
} from "@idem/api/proto";
import type { Right } from "@idem/service";
import { Health } from "../../gen/grpc/health/v1/health_pb.js";
import { ServerReflection } from "../../gen/grpc/reflection/v1/reflection_pb.js";
import { ServerReflection as AlphaReflection } from "../../gen/grpc/reflection/v1alpha/reflection_pb.js";
import type { ServerSettings } from "../../settings/settings.js";
import { ALL, type Caller } from "./caller.js";
import { type Need, onContext, onRegister, onRules, through } from "./needs.js";

export interface Rule<Request = Message, Response = Message> {
  /** Is asked for every request of a stream. `right` is the one under which the RPC's handler stands. */
  needs(request: Request, right: Right, isFirst: boolean, settings: ServerSettings): Need[];
  /** The fields of an answer that are to be replaced for this caller. */
  show?(response: Response, caller: Caller): Partial<Response>;
  /** More facts for the record, from the first request and the last answer. They must hold no value. */
  note?(request: Request, response: Response | undefined): object;
}

type Rules<Methods extends DescService["method"]> = {
  [Name in keyof Methods]: Rule<MessageShape<Methods[Name]["input"]>, MessageShape<Methods[Name]["output"]>>;
};

/** The IDs of an erasure that its line in the log has room for. */
const MOST_IDS = 1000;

const nothing = { needs: (): Need[] => [] };
const ofRegister = {
  needs: ({ register }: { register: string }, right: Right): Need[] => [onRegister(right, register)],
};
const ofName = { needs: ({ name }: { name: string }, right: Right): Need[] => [onRegister(right, name)] };
const ofContext = {
  needs: ({ context }: { context: string }, right: Right): Need[] => [onContext(right, context)],
};
const ofContexts = {
  needs: ({ contexts }: { contexts: string[] }): Need[] =>
    through(contexts.length > 0 ? contexts : ["default"]),
};

function needsOfUris({ register, curies }: { register: string; curies?: Curies }, right: Right): Need[] {
  return [onRegister(right, register), ...(curies ? ofContexts.needs(curies) : [])];
}

const registering = {
  needs: (request: { register: string; curies?: Curies }, right: Right): Need[] => [
    ...needsOfUris(request, right),
    onRules(request.register),
  ],
};

function namesOf(selection: Selection | undefined): string[] {
  return selection?.names.length ? [...new Set(selection.names)] : [ALL];
}

function needsOfSelection({ registers }: { registers?: Selection }, right: Right): Need[] {
  return namesOf(registers).map((name) => onRegister(right, name));
}

function seenRegisters<Register extends { name: string }>(registers: Register[], caller: Caller): Register[] {
  return registers.filter(({ name }) => caller.may("read", "register", name));
}

function seenContexts(contexts: Context[], caller: Caller): Context[] {
  return contexts.filter(({ name, builtIn }) => builtIn || caller.may("read", "context", name));
}

function rulesOf<Schema extends DescService>(
  schema: Schema,
  rules: Rules<Schema["method"]>,
): [DescMethod, Rule][] {
  return schema.methods.map((method) => [method, rules[method.localName] as Rule]);
}

const table = new Map([
  ...rulesOf(UriService, {
    registerUris: registering,
    streamRegisterUris: registering,
    lookupUris: {
      needs: (request, right) => [
        ...needsOfUris(request, right),
        // Clients confirm their caches with an empty lookup, also those that only resolve.
        onRules(request.register, () => (unseal(request) ?? request.uris).length === 0),
      ],
    },
    resolveUris: { needs: needsOfUris },
    exportUris: { needs: needsOfUris },
  }),
  ...rulesOf(JsonService, {
    registerJson: ofRegister,
    streamRegisterJson: ofRegister,
    lookupJson: ofRegister,
    resolveJson: ofRegister,
    exportJson: ofRegister,
    queryJson: ofRegister,
  }),
  ...rulesOf(PrefixService, {
    storePrefixes: { ...ofContext, note: (_, response) => ({ stored: response?.stored }) },
    addSynonyms: ofContext,
    removeSynonyms: ofContext,
    removePrefix: ofContext,
    dropContext: ofContext,
    generatePrefixes: {
      ...ofContext,
      note: (_, response) => ({ stored: response?.generated.filter(Boolean).length }),
    },
    lookupPrefixes: ofContexts,
    listPrefixes: ofContexts,
    watchPrefixes: ofContexts,
    listContexts: {
      ...nothing,
      show: ({ contexts }, caller) => ({ contexts: seenContexts(contexts, caller) }),
    },
    convert: ofContexts,
    streamConvert: ofContexts,
    discoverNamespaces: {
      needs: ({ register, options }, right, isFirst) => [
        ...(register ? [onRegister(right, register)] : []),
        ...(isFirst ? through(options?.knownContexts ?? []) : []),
      ],
    },
  }),
  ...rulesOf(AdminService, {
    createRegister: {
      // Rules pin their contexts, which is more than to read them.
      needs: ({ name, rules }, right) => [
        onRegister(right, name),
        ...through(rules?.contexts ?? [], "write"),
      ],
    },
    alterRegister: ofName,
    changeLayout: ofName,
    renameRegister: {
      needs: ({ name, newName }, right) => [onRegister(right, name), onRegister(right, newName)],
    },
    dropRegister: ofName,
    // The table may be that of any register.
    adoptTable: {
      needs: ({ name }, right) => [onRegister(right, ALL), onRegister(right, name)],
      note: (_, response) => ({ table: response?.register?.table }),
    },
    copyEntries: {
      needs: ({ register, kind, table }, right, isFirst) => [
        ...(isFirst ? [onRegister(right, register)] : []),
        ...(isFirst && kind === Kind.URI ? [onRules(register)] : []),
        ...(table ? [onRegister(right, ALL)] : []),
      ],
      note: (_, response) => ({ copied: response && Number(response.copied) }),
    },
    erase: {
      ...ofName,
      note: ({ ids, block }, response) => ({
        count: ids.length,
        ids: ids.slice(0, MOST_IDS).map(String),
        block,
        erased: response && Number(response.erased),
      }),
    },
    listErasures: ofName,
    backup: {
      needs(request, right) {
        const { names = [], kind } = request.registers ?? {};
        const registers = needsOfSelection(request, right);
        if (names.length === 0 && !kind) return [...registers, onContext(right, ALL)];
        return kind === Kind.JSON ? registers : [...registers, ...registers.map(({ name }) => onRules(name))];
      },
    },
    restore: {
      // The file, and not the request, names the contexts that are written.
      needs: (_, right) => [onRegister(right, ALL), onContext(right, ALL)],
      note: (_, response) =>
        response
          ? { registers: response.registers.map(({ name }) => name), contexts: response.contexts }
          : {},
    },
    check: { needs: needsOfSelection },
    recover: {
      // The ID holds for every register that is restored later, and the first recovery ends the wait of all new ones.
      needs: (request, right, _, { awaitRestore }) => [
        ...needsOfSelection(request, right),
        ...(request.aboveId !== 0n || awaitRestore ? [onRegister(right, ALL)] : []),
      ],
    },
    listRegisters: {
      ...nothing,
      show: ({ registers }, caller) => ({ registers: seenRegisters(registers, caller) }),
    },
    getStats: {
      // To count is to read every table, whatever is shown of it.
      needs: ({ exact }, right) => (exact ? [onRegister(right, ALL)] : []),
      show: ({ registers, contexts }, caller) => ({
        registers: seenRegisters(registers, caller),
        contexts: seenContexts(contexts, caller),
        ...(!caller.seesServer && {
          cache: create(CacheStatsSchema),
          pool: create(PoolStatsSchema),
          indexes: create(IndexStatsSchema),
        }),
      }),
    },
    getCaller: {
      ...nothing,
      show: (_, { name, grants }) => ({
        name,
        grants: grants.map(({ right, registers, contexts }) =>
          create(GrantSchema, { right, registers: [...registers], contexts: [...contexts] }),
        ),
      }),
    },
  }),
  ...rulesOf(Health, { check: nothing, watch: nothing }),
  ...rulesOf(ServerReflection, { serverReflectionInfo: nothing }),
  ...rulesOf(AlphaReflection, { serverReflectionInfo: nothing }),
]);

/** Throws for an RPC that has none, so that a server with one does not start. */
export function ruleOf(method: DescMethod): Rule {
  const rule = table.get(method);
  if (!rule) throw new Error(`${method.parent.name}/${method.name} has no rule of access`);
  return rule;
}
