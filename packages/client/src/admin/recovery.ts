import type { Client } from "@connectrpc/connect";
import {
  type Fault,
  fromEnum,
  fromRegisterMessage,
  type RegisterInfo,
  type Selection,
  toEnum,
} from "@idem/api";
import { type AdminService, type Fault as FaultMessage, Kind } from "@idem/api/proto";
import type { Caller } from "../calls/caller.js";
import { type CallOptions, iterateInScope, readCallOptions } from "../calls/scope.js";
import { checkSource, type IdInput, refuse, toId, toTexts } from "../errors/arguments.js";
import { IdemError } from "../errors/idem-error.js";

const CHUNK_BYTES = 2 ** 18;

type Bytes = Uint8Array | ArrayBuffer | Blob;

const selecting = { registers: "any", kind: "string" } as const;

export interface Progress {
  /** Is told now and then how many values are done. */
  readonly onProgress?: (values: number) => void;
}

/** Backups and repair. Each works on all registers unless it is told to pick some, and is tried once. */
export interface Recovery {
  /** The bytes of a backup file, from one snapshot. It has the contexts too, unless registers are picked. */
  backup(options?: CallOptions & Selection & Progress): AsyncGenerator<Uint8Array, void>;
  /**
   * Takes in a backup file, whole or not at all. Registers of its names must never have given out an ID. They skip
   * ahead, from `aboveId` if that is higher than all they know, unless `exact` says that no ID was given out after the
   * backup.
   */
  restore(
    file: Bytes | Iterable<Bytes> | AsyncIterable<Bytes>,
    options?: CallOptions & Selection & { readonly exact?: boolean; readonly aboveId?: IdInput },
  ): Promise<{ registers: RegisterInfo[]; values: number; contexts: string[] }>;
  /** Reads every row and index. The registers are sound if there are no faults. */
  check(options?: CallOptions & Selection & Progress): Promise<{ values: number; faults: Fault[] }>;
  /**
   * For registers that went back in time unseen: skips ahead, from `aboveId` if that is higher than all they know,
   * and gives each a new identity. `aboveId` also holds for those that are restored later.
   * The faults are what is left for you to do.
   */
  recover(
    options?: CallOptions & Selection & { readonly aboveId?: IdInput },
  ): Promise<{ registers: RegisterInfo[]; faults: Fault[] }>;
}

export function createRecovery(admin: Client<typeof AdminService>, caller: Caller): Recovery {
  return {
    async *backup(given) {
      const options = readCallOptions(given, { ...selecting, onProgress: "function" });
      const request = { registers: toSelection(options) };
      const answers = iterateInScope(options, (signal) =>
        caller.stream(
          (call) => admin.backup(request, call),
          signal,
          () => 0,
        ),
      );
      for await (const { chunk, values } of answers) {
        options.onProgress?.(Number(values));
        yield chunk;
      }
    },
    async restore(file, given) {
      const options = readCallOptions(given, { ...selecting, exact: "boolean", aboveId: "any" });
      const aboveId = toId(options.aboveId ?? 0n);
      async function* requests(): AsyncGenerator<object, void> {
        yield { registers: toSelection(options), exact: options.exact, aboveId };
        const parts = isBytes(file) ? [file] : checkSource(file, "chunks of bytes");
        for await (const part of parts) {
          if (!isBytes(part)) refuse("a backup as bytes", part);
          const buffer = "arrayBuffer" in part ? await part.arrayBuffer() : part;
          const bytes = ArrayBuffer.isView(buffer) ? buffer : new Uint8Array(buffer);
          for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
            yield { chunk: bytes.subarray(at, at + CHUNK_BYTES) };
        }
      }
      const { registers, values, contexts } = await caller.upload(admin.restore, requests(), options);
      // An older server passes over a field that it does not know.
      if (aboveId > 0n && registers.some(({ skips }) => (skips.at(-1)?.toId ?? 0n) < aboveId)) {
        throw new IdemError(
          "failed_precondition",
          `the backup was restored, but the server is too old to go above an ID; run \`idem recover --above ${aboveId}\` before clients return`,
        );
      }
      return { registers: registers.map(fromRegisterMessage), values: Number(values), contexts };
    },
    async check(given) {
      const options = readCallOptions(given, { ...selecting, onProgress: "function" });
      const request = { registers: toSelection(options) };
      const answers = iterateInScope(options, (signal) =>
        caller.stream(
          (call) => admin.check(request, call),
          signal,
          () => 0,
        ),
      );
      const result = { values: 0, faults: [] as Fault[] };
      for await (const { values, faults } of answers) {
        result.values = Number(values);
        result.faults.push(...faults.map(fromFaultMessage));
        options.onProgress?.(result.values);
      }
      return result;
    },
    async recover(given) {
      const options = readCallOptions(given, { ...selecting, aboveId: "any" });
      const request = { registers: toSelection(options), aboveId: toId(options.aboveId ?? 0n) };
      const { registers, faults } = await caller.once(admin.recover, request, options);
      return { registers: registers.map(fromRegisterMessage), faults: faults.map(fromFaultMessage) };
    },
  };
}

function isBytes(given: unknown): given is Bytes {
  return /Uint8Array|ArrayBuffer|Blob|File\b/.test(Object.prototype.toString.call(given));
}

function toSelection({ registers, kind }: Selection): { names: string[]; kind: Kind } {
  return { names: toTexts(registers, "a register's name"), kind: toEnum(Kind, kind ?? "unspecified") };
}

function fromFaultMessage({ register, kind, message }: FaultMessage): Fault {
  return { register, kind: fromEnum(Kind, kind) ?? "uri", message };
}
