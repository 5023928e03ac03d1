import { registerExists, type Stats } from "@idem/api";
import { Converter, type NewRecord } from "@idem/prefixes";
import { contextsFor, formatFor } from "../backup/contents.js";
import { scopesOfRestored } from "../backup/floors.js";
import { changeToRestore } from "../backup/restore.js";
import { listContexts } from "../prefixes/context-names.js";
import { checkPinned, sourceOf } from "../prefixes/pinned.js";
import { newEntries } from "../registers/copy.js";
import { checkSameRules } from "../registers/manage.js";
import { pick } from "../registers/selection.js";
import type { Entry, Maintenance, Part, Restored, RestoreOptions, Storage } from "../storage/storage.js";
import { batchOfEntries, entriesOf } from "../storage/storage.js";
import { MemoryContexts } from "./memory-contexts.js";
import { MemoryRegister } from "./memory-register.js";
import { MemoryRegisters, noTables } from "./memory-registers.js";

/** Keeps everything in memory, for the SDK's stand-in. */
export function memoryStorage(): Storage {
  const contexts: MemoryContexts = new MemoryContexts(() => registers.all.map(({ info }) => info));
  const registers = new MemoryRegisters(contexts);
  const maintenance: Maintenance = {
    async copy(key, source) {
      const register = registers.get(key);
      const given: Entry[] = [];
      for await (const page of source({
        info: register.info,
        erasures: register.erasures,
        readTable: noTables,
      }))
        for (const entry of entriesOf(page)) given.push(entry);
      const fresh = newEntries(given, register.entries());
      for (const { id, value } of fresh) register.put(id, value);
      return fresh.length;
    },
    async changeLayout(key, layout, onProgress) {
      const register = registers.get(key);
      if (register.info.layout === layout) return register.info;
      register.info = { ...register.info, layout, storage: "logged", ginIndex: false };
      onProgress(register.size);
      return register.info;
    },
    async erase(key, { ids, block, check }) {
      check(registers.get(key).info);
      return registers.get(key).erase(ids, block);
    },
    async *backup(selection) {
      const picked = pick(selection, await registers.list(), "the server");
      const parts = picked.flatMap((info): Part[] => {
        const register = registers.get(info);
        const entries = batchOfEntries(register.entries());
        return [
          { type: "register", register: info, lastId: register.lastId },
          { type: "entries", entries },
          ...(info.erased ? [{ type: "erasures", erasures: [...register.erasures.all] } as const] : []),
        ];
      });
      for (const name of contextsFor(selection, picked, contexts.stored.keys()))
        parts.push({ type: "context", name, records: [...(contexts.stored.get(name) ?? [])] });
      yield formatFor(picked);
      yield* parts;
    },
    restore: (parts, options) => restoreInto(registers, contexts, parts, options),
    async *check(key) {
      yield { values: registers.get(key).size, faults: [] };
    },
    async recover(keys, floor) {
      registers.noteFloor(floor);
      for (const key of keys) registers.get(key).skipAhead("`idem recover` was run", floor.aboveId);
      return { registers: keys.map((key) => registers.get(key).info), faults: [] };
    },
  };
  const stats = async (): Promise<Stats> => ({
    registers: (await registers.list()).map(({ name, kind }) => {
      const { counts, size } = registers.get({ name, kind });
      return { name, kind, ...counts, rows: size, indexBytes: 0, indexBacklog: 0 };
    }),
    contexts: await listContexts(contexts),
    cache: { hits: 0, misses: 0, hitRate: 0, entries: 0, bytes: 0, maxEntries: 0, maxBytes: 0, evictions: 0 },
    indexes: { bytes: 0, maxBytes: 0 },
    pool: {
      size: 0,
      maxSize: 0,
      active: 0,
      idle: 0,
      waiting: 0,
      closed: 0,
      queries: 0,
      errors: 0,
      retries: 0,
    },
    readOnly: false,
  });
  return { registers, contexts, maintenance, stats };
}

async function restoreInto(
  registers: MemoryRegisters,
  contexts: MemoryContexts,
  parts: AsyncIterable<Part>,
  options: RestoreOptions,
): Promise<Restored> {
  const restored: MemoryRegister[] = [];
  const maps = new Map<string, NewRecord[]>();
  const written = new Map<string, NewRecord[]>();
  for await (const part of parts) {
    if (part.type === "register") {
      const register = new MemoryRegister(part.register);
      register.lastId = part.lastId;
      restored.push(register);
    } else if (part.type === "entries") {
      for (const { id, value } of entriesOf(part.entries)) restored.at(-1)?.put(id, value);
    } else if (part.type === "erasures") {
      restored.at(-1)?.erasures.all.push(...part.erasures);
    } else if (part.type === "context") {
      maps.set(part.name, part.records);
      if (changeToRestore(part, contexts.stored.get(part.name) ?? [])) written.set(part.name, part.records);
    }
  }

  // Whatever can be refused is, before anything is changed.
  for (const { info } of restored) {
    if (!registers.isFree(info)) throw registerExists(info.kind, info.name, true);
    checkSameRules(await registers.find(info), info);
  }
  for (const [name, records] of written) contexts.checkChange(name, records);
  for (const { info } of restored)
    if (info.contexts)
      checkPinned(
        info,
        info.contexts.map((name) => sourceOf(name, maps.get(name))),
        contexts.sourcesOf(info.contexts, written),
      );
  for (const [name, records] of written) contexts.set(name, new Converter(records));
  registers.noteFloor(options);
  for (const register of restored) {
    registers.put(register);
    const floor = registers.readFloor(scopesOfRestored(register.info, options.exact));
    if (floor > register.lastId) register.lastId = floor;
    if (!options.exact) register.skipAhead("it was restored from a backup", options.aboveId);
  }
  const values = restored.reduce((sum, { size }) => sum + size, 0);
  return { registers: restored.map(({ info }) => info), values, contexts: [...maps.keys()] };
}
