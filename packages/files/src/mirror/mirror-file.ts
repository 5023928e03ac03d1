// One file of a mirror. Its footer has all the mirror's state, under the key `idem.mirror`, so that the state and the
// entries change in one rename. Mirrors are kept for long, so every later release must read this.

import { closeSync, createReadStream, fsyncSync, openSync, writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { tryParse } from "../json/read-json.js";
import { cellText } from "../parquet/cell-text.js";
import type { Field } from "../parquet/fields.js";
import { ParquetFile } from "../parquet/parquet-file.js";
import { parquetGrid } from "../parquet/parquet-grid.js";
import type { ParquetPart } from "../parquet/parquet-part.js";
import type { Chunk, Column, ColumnType, Grid, IdSpace } from "../table/grid.js";

const KEY = "idem.mirror";
/** The checksum covers the whole file, but for its own digits, which follow this in the footer. */
const CRC_MARK = '"crc32":"';
const CRC_DIGITS = 8;

/** The server's cursors before a file's first entry and after its last. They chain the files, so that a gap shows. */
export interface Span {
  readonly after: string;
  readonly cursor: string;
}

export interface MirrorFile extends Span {
  readonly path: string;
  readonly size: number;
  readonly space: IdSpace;
  readonly columnNames: readonly string[];
}

/** Throws unless every byte is as it was written. */
export async function checkFile(path: string): Promise<MirrorFile> {
  const file = ParquetFile.open(path, {});
  const part = file.parts[0] as ParquetPart;
  const noted = tryParse(part.noted(KEY)) as (Span & { crc32: string }) | undefined;
  const space = file.idSpaces.get("id");
  const footer = Buffer.from(part.footer());
  const at = placeOfCrc(footer);
  if (!noted || !space || at < CRC_MARK.length) throw new Error(`${path} lacks the metadata of a mirror`);
  let crc = 0;
  const end = part.size - footer.length + at - 1;
  for await (const chunk of createReadStream(path, { end, highWaterMark: 2 ** 20 })) crc = crc32(chunk, crc);
  if (toDigits(crc32(footer.subarray(at + CRC_DIGITS), crc)) !== noted.crc32)
    throw new Error(`${path} fails its checksum`);
  const columnNames = file.columns.map(({ element }) => element.name);
  return { path, size: part.size, space, columnNames, after: noted.after, cursor: noted.cursor };
}

/** The columns of each row group, as a {@link Draft} takes them. The first is that of the IDs. */
export function* readGroups(path: string): Generator<Column[], void> {
  const file = ParquetFile.open(path, {});
  for (const group of file.groups())
    yield file.columns.map((column, i) => {
      if (i === 0) return BigInt64Array.from(file.read(column, group));
      const { next } = file.cells(column, group);
      return Array.from({ length: group.rowEnd - group.rowStart }, () => cellText(column, next()));
    });
}

/** Writes a file again at `target`, without the entries of these IDs, and gives their number. If it has none, it writes nothing. */
export function copyWithout(
  erased: Set<bigint>,
  path: string,
  target: string,
  types: readonly ColumnType[],
): number {
  const file = ParquetFile.open(path, {});
  const count = countAmong([...erased], file);
  if (count === 0) return 0;
  const { after, cursor } = tryParse(file.parts[0]?.noted(KEY) ?? "") as Span;
  const draft = new Draft(target, types, file.idSpaces.get("id") as IdSpace);
  try {
    for (const [ids, ...texts] of readGroups(path) as Iterable<
      [BigInt64Array, ...(string | undefined)[][]]
    >) {
      const stays = Array.from(ids, (id) => !erased.has(id));
      draft.add([
        ids.filter((_, row) => stays[row]),
        ...texts.map((cells) => cells.filter((_, row) => stays[row])),
      ]);
    }
    draft.end({ after, cursor });
  } finally {
    draft.close();
  }
  return count;
}

/** It reads only the row groups whose bounds have one of the IDs between them. */
function countAmong(ids: bigint[], file: ParquetFile): number {
  let count = 0;
  for (const group of file.groups()) {
    const bounds = group.part.metadata.row_groups[group.index]?.columns[0]?.meta_data?.statistics;
    const [least, most] = [bounds?.min_value, bounds?.max_value] as (bigint | undefined)[];
    const near = new Set(ids.filter((id) => id >= (least ?? id) && id <= (most ?? id)));
    if (near.size > 0)
      count += file.read(file.columns[0] as Field, group).filter((id) => near.has(id)).length;
  }
  return count;
}

/** A file as it is written. */
export class Draft {
  /** What is on disk so far. */
  size = 0;
  #crc = 0;
  #span: Span | undefined;
  readonly #descriptor: number;
  readonly #grid: Grid;

  constructor(
    readonly path: string,
    types: readonly ColumnType[],
    space: IdSpace,
  ) {
    this.#descriptor = openSync(path, "wx");
    this.#grid = parquetGrid(types, space, () => [
      { key: KEY, value: JSON.stringify({ ...this.#span, crc32: toDigits(0) }) },
    ]);
  }

  add(columns: readonly Column[]): void {
    for (const chunk of this.#grid.add(columns)) this.#write(chunk);
  }

  /** Once this returns, all of it is on disk. */
  end(span: Span): void {
    this.#span = span;
    const chunks = this.#grid.end();
    const footer = Buffer.from(chunks.pop() as Uint8Array);
    for (const chunk of chunks) this.#write(chunk);
    const at = placeOfCrc(footer);
    const crc = crc32(footer.subarray(at + CRC_DIGITS), crc32(footer.subarray(0, at), this.#crc));
    footer.write(toDigits(crc), at);
    this.#write(footer);
    fsyncSync(this.#descriptor);
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  #write(chunk: Chunk): void {
    writeFileSync(this.#descriptor, chunk);
    this.#crc = crc32(chunk, this.#crc);
    this.size += chunk.length;
  }
}

/** A value in the statistics may hold the mark too, but those come earlier in a footer. */
function placeOfCrc(footer: Buffer): number {
  return footer.lastIndexOf(CRC_MARK) + CRC_MARK.length;
}

function toDigits(crc: number): string {
  return crc.toString(16).padStart(CRC_DIGITS, "0");
}
