// Arrow notes in a Parquet file the types that Parquet has no word for, such as time zones and durations. Readers
// need that note to name every column. It is a FlatBuffer, whose parts point forward by relative offsets. So a new
// list of fields can be put before the old bytes, and point into them for each field that stays.

import type { ColumnType } from "../table/grid.js";
import { type Field, leavesOf } from "./fields.js";

/** A scalar, a text, a list, a table by its slots, or a place in the old bytes. */
type Part = number | string | Part[] | { slots: (Part | undefined)[] } | { old: number };

// From Arrow's Message.fbs and Schema.fbs.
const MESSAGE = { version: 0, header: 2 };
const SCHEMA = { fields: 1, metadata: 2 };
const FIELD = { name: 0, typeName: 2, type: 3, children: 5 };
const DURATION = { unit: 0 };
const MILLISECONDS = 1;
const HEADER_IS_SCHEMA = 1;
const TYPE_INT = 2;
const TYPE_UTF8 = 5;
const TYPE_DURATION = 18;
const CONTINUATION = -1;

/** A note's bytes, and the ways through them. Each throws a `RangeError` if the note is damaged. */
class Note {
  readonly bytes: Buffer;
  readonly schema: number;

  constructor(base64: string) {
    const framed = Buffer.from(base64, "base64");
    this.bytes = framed.subarray(framed.readInt32LE(0) === CONTINUATION ? 8 : 4);
    this.schema = this.follow(this.slotOf(this.follow(0), MESSAGE.header));
  }

  follow(at: number): number {
    return at + this.bytes.readUInt32LE(at);
  }

  /** -1 if the table does not have it. */
  slotOf(table: number, slot: number): number {
    const { bytes } = this;
    const index = table - bytes.readInt32LE(table);
    const offset = 4 + slot * 2 < bytes.readUInt16LE(index) ? bytes.readUInt16LE(index + 4 + slot * 2) : 0;
    return offset === 0 ? -1 : table + offset;
  }

  /** The tables that a slot lists. */
  listOf(table: number, slot: number): number[] {
    if (this.slotOf(table, slot) < 0) return [];
    const list = this.follow(this.slotOf(table, slot));
    const tables: number[] = [];
    for (let i = 1; i <= this.bytes.readUInt32LE(list); i++) tables.push(this.follow(list + i * 4));
    return tables;
  }

  /** For each leaf of a field that is a duration, the digits of a second that its unit has. */
  *durationsOf(field: number): Generator<number | undefined, void> {
    const children = this.listOf(field, FIELD.children);
    for (const child of children) yield* this.durationsOf(child);
    if (children.length > 0) return;
    if (this.bytes[this.slotOf(field, FIELD.typeName)] !== TYPE_DURATION) return yield undefined;
    const unit = this.slotOf(this.follow(this.slotOf(field, FIELD.type)), DURATION.unit);
    yield (this.bytes[unit] ?? MILLISECONDS) * 3;
  }

  nameOf(field: number): string {
    if (this.slotOf(field, FIELD.name) < 0) return "";
    const text = this.follow(this.slotOf(field, FIELD.name));
    return this.bytes.toString("utf8", text + 4, text + 4 + this.bytes.readUInt32LE(text));
  }
}

/** Parquet has a duration as a bare number, and only the note has its unit. */
export function markDurations(base64: string, columns: readonly Field[]): void {
  withNote(base64, (note) => {
    const fields = new Map(note.listOf(note.schema, SCHEMA.fields).map((at) => [note.nameOf(at), at]));
    for (const column of columns) {
      const field = fields.get(column.element.name);
      if (field === undefined) continue;
      const durations = note.durationsOf(field);
      for (const { element } of leavesOf(column)) {
        const digits = durations.next().value;
        if (typeof digits === "number" && element.type === "INT64") element.durationDigits = digits;
      }
    }
  });
}

/** Each of `fields` is the place of an old one, or a new one. Gives nothing unless the note has `count` fields. */
export function changeArrowSchema(
  base64: string,
  count: number,
  fields: (number | ColumnType)[],
): string | undefined {
  return withNote(base64, (note) => {
    const old = note.listOf(note.schema, SCHEMA.fields);
    if (old.length !== count) return undefined;
    const metadata = note.slotOf(note.schema, SCHEMA.metadata);
    const all = fields.map((field) =>
      typeof field === "number" ? { old: old[field] as number } : newField(field),
    );
    const header = { slots: [undefined, all, metadata < 0 ? undefined : { old: note.follow(metadata) }] };
    const version = note.bytes.readUInt16LE(note.slotOf(note.follow(0), MESSAGE.version));
    return frame(layOut({ slots: [version, HEADER_IS_SCHEMA, header] }), note.bytes).toString("base64");
  });
}

/** A note that is missing or damaged gives nothing. */
function withNote<Result>(base64: string, use: (note: Note) => Result): Result | undefined {
  try {
    return use(new Note(base64));
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Its name, that it may be null, its type, no dictionary and no children. */
function newField({ name, type }: ColumnType): Part {
  const typed = type === "id" ? [TYPE_INT, { slots: [64, 1] }] : [TYPE_UTF8, { slots: [] }];
  return { slots: [name, 1, ...typed, undefined, []] };
}

/** Every slot takes a word. What is meant as a byte or a short is then read from its low end. */
function layOut(root: Part): Buffer {
  const words: number[] = [0];
  const toOld: [word: number, place: number][] = [];
  const addBytes = (bytes: Buffer): void => {
    const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
    for (let at = 0; at < padded.length; at += 4) words.push(padded.readInt32LE(at));
  };
  const put = (word: number, part: Part | undefined): void => {
    if (typeof part !== "string" && typeof part !== "object") words[word] = part ?? 0;
    else if (typeof part === "object" && "old" in part) toOld.push([word, part.old]);
    else words[word] = (add(part) - word) * 4;
  };
  const add = (part: string | Part[] | { slots: (Part | undefined)[] }): number => {
    const start = words.length;
    if (typeof part === "string") {
      words.push(Buffer.byteLength(part));
      addBytes(Buffer.from(`${part}\0`));
      return start;
    }
    const items = Array.isArray(part) ? part : part.slots;
    if (!Array.isArray(part)) addBytes(indexOf(items));
    const head = words.length;
    words.push(Array.isArray(part) ? items.length : (head - start) * 4, ...items.map(() => 0));
    for (const [i, item] of items.entries()) put(head + 1 + i, item);
    return head;
  };
  put(0, root);
  // The old bytes stay aligned to eight.
  if (words.length % 2) words.push(0);
  for (const [word, place] of toOld) words[word] = (words.length - word) * 4 + place;
  const bytes = Buffer.alloc(words.length * 4);
  for (const [i, word] of words.entries()) bytes.writeInt32LE(word, i * 4);
  return bytes;
}

/** A table's index of its slots: its own size, the table's, and the offset of each that is there. */
function indexOf(slots: (Part | undefined)[]): Buffer {
  const shorts = [
    4 + slots.length * 2,
    4 + slots.length * 4,
    ...slots.map((slot, i) => (slot === undefined ? 0 : 4 + i * 4)),
  ];
  const bytes = Buffer.alloc(shorts.length * 2);
  for (const [i, short] of shorts.entries()) bytes.writeUInt16LE(short, i * 2);
  return bytes;
}

function frame(head: Buffer, old: Buffer): Buffer {
  const framed = Buffer.concat([Buffer.alloc(8), head, old], 8 + head.length + Math.ceil(old.length / 8) * 8);
  framed.writeInt32LE(CONTINUATION, 0);
  framed.writeInt32LE(framed.length - 8, 4);
  return framed;
}
