// A folder of numbered Parquet files that holds a register in order of ID. A rename is atomic for one file only, so every
// change is one rename: of a new file behind the last, of a larger one over the last, or of one that lacks erased entries
// over the one that has them. So a plain glob finds each entry once, with no gap, at any moment.

import { existsSync, mkdirSync, readdirSync, renameSync } from "node:fs";
import { open } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { FileError } from "../errors/file-error.js";
import type { Column, ColumnType, IdSpace } from "../table/grid.js";
import { claimFolder, dropClaim, takenOver } from "./claim-folder.js";
import { checkFile, copyWithout, Draft, type MirrorFile, readGroups } from "./mirror-file.js";

/** A last file below this size is merged with the new entries, so it is the most that a run writes again. */
const SMALL_BYTES = 2 ** 22;
/** A file ends past this size, so it is about the most that a killed run has fetched in vain. */
const FULL_BYTES = 2 ** 25;
const OWN_NAME = /^idem-(\d{8})\.parquet$/;

/** New entries, the IDs of earlier ones that were erased, and the server's cursor after both. */
export interface MirrorPage {
  readonly columns: readonly Column[];
  readonly erased: readonly bigint[];
  readonly cursor: string;
}

export interface Mirror {
  /** Nothing in a new mirror. */
  readonly last: MirrorFile | undefined;
  /** The pages must go on from the last file's cursor, and have its columns. Gives the number of entries that it took out. */
  append(types: readonly ColumnType[], space: IdSpace, pages: AsyncIterable<MirrorPage>): Promise<number>;
}

/** Has `work` bring a mirror up to date, once its files are checked. A folder that is missing is created. */
export async function withMirror(folder: string, work: (mirror: Mirror) => Promise<void>): Promise<void> {
  let drafts: string | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    // A folder that is no mirror is not written to at all.
    listFiles(folder);
    drafts = claimFolder(folder);
    const last = await checkFiles(folder);
    const place = { folder, drafts, last };
    await work({ last, append: (...given) => append(place, ...given) });
  } catch (error) {
    if (drafts && !existsSync(drafts)) throw takenOver(folder);
    if (!("syscall" in (error as Error))) throw error;
    throw new FileError("output", `cannot write ${folder}: ${(error as Error).message}`);
  } finally {
    if (drafts) dropClaim(drafts);
  }
}

/** In order. Any other file, unless it is hidden, would spoil the folder as a table. */
function listFiles(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => !/^[._]/.test(name) || name.endsWith(".parquet"));
  const other = names.find((name) => !OWN_NAME.test(name));
  if (other === undefined) return names.sort().map((name) => join(folder, name));
  const remedy = "move it away, or name a new folder";
  throw new FileError("input", `${join(folder, other)} is no file of a mirror; ${remedy}`);
}

/** Gives the last. */
async function checkFiles(folder: string): Promise<MirrorFile | undefined> {
  let last: MirrorFile | undefined;
  for (const path of listFiles(folder)) {
    try {
      const file = await checkFile(path);
      if (file.after !== (last?.cursor ?? ""))
        throw new Error(`a file is missing before ${path}, or that is from another folder`);
      last = file;
    } catch (error) {
      const remedy = `to fetch the entries again, remove ${basename(path)} and the files after it`;
      throw new FileError("input", `the mirror is damaged: ${(error as Error).message}; ${remedy}`);
    }
  }
  return last;
}

async function append(
  { folder, drafts, last }: { folder: string; drafts: string; last: MirrorFile | undefined },
  types: readonly ColumnType[],
  space: IdSpace,
  pages: AsyncIterable<MirrorPage>,
): Promise<number> {
  let small = last && last.size < SMALL_BYTES ? last : undefined;
  let number = Number(OWN_NAME.exec(basename(last?.path ?? ""))?.[1] ?? 0) + (small ? 0 : 1);
  let cursor = last?.cursor ?? "";
  let after = small?.after ?? cursor;
  let draft: Draft | undefined;
  const erased = new Set<bigint>();
  let removed = 0;

  // The server tells of an erasure until the cursor is past it. So the draft, which has that cursor, goes in last.
  const finish = async (whole: Draft): Promise<void> => {
    whole.end({ after, cursor });
    const target = join(folder, `idem-${String(number++).padStart(8, "0")}.parquet`);
    const cleaned = join(drafts, "cleaned");
    for (const path of erased.size > 0 ? [...listFiles(folder), whole.path] : []) {
      const count = path === target ? 0 : copyWithout(erased, path, cleaned, types);
      if (count > 0) await putInPlace(cleaned, path);
      removed += count;
    }
    erased.clear();
    await putInPlace(whole.path, target);
  };

  try {
    for await (const page of pages) {
      // A page with no entries counts if its cursor is new: so an empty register gets a file, which has the columns.
      if (page.cursor === cursor) continue;
      draft ??= new Draft(join(drafts, "draft"), types, space);
      for (const columns of small ? readGroups(small.path) : []) draft.add(columns);
      small = undefined;
      draft.add(page.columns);
      for (const id of page.erased) erased.add(id);
      cursor = page.cursor;
      if (draft.size < FULL_BYTES) continue;
      await finish(draft);
      draft.close();
      [draft, after] = [undefined, cursor];
    }
    if (draft) await finish(draft);
    return removed;
  } finally {
    draft?.close();
  }
}

async function putInPlace(draft: string, target: string): Promise<void> {
  renameSync(draft, target);
  // Else a power cut could keep the next file and lose this one. Not every system lets a folder be synced.
  await open(dirname(target))
    .then((handle) => handle.sync().finally(() => handle.close()))
    .catch(() => undefined);
}
