import { create } from "@bufbuild/protobuf";
import { utf8Length } from "@idem/core";
import { type NewRecord, namespacesOf, type PrefixRecord, prefixesOf, toRecord } from "@idem/prefixes";
import { PrefixRecordSchema, type PrefixRecord as RecordMessage } from "./proto.js";

export interface ContextInfo {
  readonly name: string;
  readonly builtIn: boolean;
  /** The number of its records. */
  readonly prefixes: number;
}

export function toRecordMessage(record: NewRecord): RecordMessage {
  const { prefix, namespace, prefixSynonyms = [], namespaceSynonyms = [], pattern } = record;
  return create(PrefixRecordSchema, {
    prefix,
    namespace,
    prefixSynonyms: [...prefixSynonyms],
    namespaceSynonyms: [...namespaceSynonyms],
    pattern,
  });
}

/** An empty message stands for no record. */
export function fromRecordMessage(message: RecordMessage | undefined): PrefixRecord | undefined {
  return message?.namespace ? toRecord(message) : undefined;
}

/** About the bytes of a record in a message. */
export function weighRecord(record: NewRecord): number {
  const texts = [...prefixesOf(record), ...namespacesOf(record), record.pattern ?? ""];
  return texts.reduce((sum, text) => sum + utf8Length(text) + 3, 0);
}
