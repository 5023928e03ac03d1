// A backup file is a stored format, which docs/recovery.md describes. Every later release must read it.

import { create, fromBinary, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import type { ConnectError } from "@connectrpc/connect";
import {
  fromRegisterMessage,
  invalidArgument,
  toRecordMessage,
  toRegisterMessage,
  withLists,
} from "@idem/api";
import { BackupEntriesSchema, type BackupPart, BackupPartSchema } from "@idem/api/proto";
import { batchOf } from "@idem/core";
import crc32 from "crc-32";
import type { Part } from "../storage/storage.js";

const NAME = "idem backup ";
const startOf = (version: number): string => `${NAME}${version}\n`;
/** A part's length and the same with every bit flipped, so that a damaged length shows before it is believed. */
const HEAD_BYTES = 8;
const CHECKSUM_BYTES = 4;

/** Gives the file's bytes, each piece with the number of values so far. */
export async function* writeBackup(
  parts: AsyncIterable<Part>,
): AsyncGenerator<{ bytes: Uint8Array; values: number }, void> {
  let checksum = 0;
  let values = 0;
  const frame = (part: MessageInitShape<typeof BackupPartSchema>["part"]): Uint8Array => {
    const body = toBinary(BackupPartSchema, create(BackupPartSchema, { part }));
    const bytes = new Uint8Array(HEAD_BYTES + body.length + CHECKSUM_BYTES);
    const view = new DataView(bytes.buffer);
    checksum = crc32.buf(body, checksum);
    view.setInt32(0, body.length);
    view.setInt32(4, ~body.length);
    bytes.set(body, HEAD_BYTES);
    view.setInt32(HEAD_BYTES + body.length, checksum);
    return bytes;
  };
  for await (const part of parts) {
    if (part.type === "format") {
      yield { bytes: new TextEncoder().encode(startOf(part.version)), values };
      continue;
    }
    if (part.type === "entries") values += part.entries.length;
    yield { bytes: frame(toMessage(part)), values };
  }
  yield { bytes: frame({ case: "end", value: { values: BigInt(values) } }), values };
}

/** Gives a file's parts, each after its checksum has held. It ends only if the file is whole, and else throws. */
export async function* readBackup(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Part, void> {
  const file = new ByteReader(chunks);
  const start = new TextDecoder().decode(await file.read(startOf(1).length));
  if (![1, 2].map(startOf).includes(start)) {
    const isNewer = new RegExp(`^${NAME}[1-9][\\d\\n]$`).test(start);
    throw refuse(isNewer ? "is of a newer format; upgrade Idem" : "is not one of `idem backup`");
  }
  const damaged = (): ConnectError => refuse(`is damaged before byte ${file.position}`);
  const take = async (length: number): Promise<DataView> => {
    const bytes = await file.read(length);
    if (bytes.length < length) throw refuse(`is cut short at byte ${file.position}`);
    return new DataView(bytes.buffer, bytes.byteOffset, length);
  };

  for (let checksum = 0, values = 0, inRegister = false; ; ) {
    const head = await take(HEAD_BYTES);
    const length = head.getInt32(0);
    if (length < 0 || head.getInt32(4) !== ~length) throw damaged();
    const rest = await take(length + CHECKSUM_BYTES);
    const body = new Uint8Array(rest.buffer, rest.byteOffset, length);
    checksum = crc32.buf(body, checksum);
    if (rest.getInt32(length) !== checksum) throw damaged();

    const { case: type, value } = decode(body);
    if (type === "end") {
      if (value.values !== BigInt(values) || (await file.read(1)).length > 0) throw damaged();
      return;
    }
    if (type === "register" && value.register) {
      yield { type, register: fromRegisterMessage(value.register), lastId: value.lastId };
    } else if (type === "entries" && inRegister && value.ids.length === value.values.length) {
      values += value.ids.length;
      yield { type, entries: batchOf(value.values, value.ids) };
    } else if (type === "erasures" && inRegister && value.ids.length === value.hashes.length) {
      if (!value.hashes.every((hash) => /^([\da-f]{32})?$/.test(hash))) throw damaged();
      yield { type, erasures: value.ids.map((id, i) => ({ id, hash: value.hashes[i] as string })) };
    } else if (type === "context") {
      yield { type, name: value.name, records: value.records };
    } else throw damaged();
    inRegister = type !== "context";
  }
}

function toMessage(
  part: Exclude<Part, { type: "format" }>,
): MessageInitShape<typeof BackupPartSchema>["part"] {
  if (part.type === "entries")
    return { case: "entries", value: withLists(BackupEntriesSchema, {}, part.entries, true) };
  if (part.type === "erasures")
    return {
      case: "erasures",
      value: { ids: part.erasures.map(({ id }) => id), hashes: part.erasures.map(({ hash }) => hash) },
    };
  if (part.type === "context")
    return { case: "context", value: { name: part.name, records: part.records.map(toRecordMessage) } };
  return { case: "register", value: { register: toRegisterMessage(part.register), lastId: part.lastId } };
}

function decode(body: Uint8Array): BackupPart["part"] {
  try {
    return fromBinary(BackupPartSchema, body).part;
  } catch {
    return { case: undefined };
  }
}

function refuse(cause: string): ConnectError {
  return invalidArgument(`the file ${cause}; nothing was restored`);
}

/** Reads chunks in pieces of a wanted size. */
class ByteReader {
  position = 0;
  readonly #chunks: AsyncIterator<Uint8Array>;
  #rest: Uint8Array = new Uint8Array(0);

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /** Fewer than `length` bytes only at the end. */
  async read(length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    let size = 0;
    while (size < length) {
      if (this.#rest.length === 0) {
        const next = await this.#chunks.next();
        if (next.done) break;
        this.#rest = next.value;
      }
      const piece = this.#rest.subarray(0, length - size);
      this.#rest = this.#rest.subarray(piece.length);
      bytes.set(piece, size);
      size += piece.length;
    }
    this.position += size;
    return bytes.subarray(0, size);
  }
}
