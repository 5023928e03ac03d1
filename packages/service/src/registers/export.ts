// An export reads a page at a time, up to an ID below which nothing can still be committed. Entries never change, so
// it needs no snapshot, and holds nothing while its reader waits.

import { Code } from "@connectrpc/connect";
import { type RegisterKey, refusal, titleOf } from "@idem/api";
import { Batch, mapInOrder, sleep } from "@idem/core";
import { type Limits, toPages, WHOLE_PAGE } from "../storage/limits.js";
import type { OpenRegister, Registers, Values } from "../storage/storage.js";
import {
  afterEntries,
  afterErasures,
  type Cursor,
  confirm,
  readCursor,
  startCursor,
  writeCursor,
} from "./cursor.js";
import { ERASURES_A_PAGE } from "./erase.js";

const POLL_MS = 100;
/** An idle follower gets an empty page after so many polls, by which both ends and any proxy see that it is alive. */
const POLLS_A_BEAT = 10;
const NO_ENTRIES = Batch.ofIds(new BigInt64Array(0));

export interface ExportRequest {
  readonly afterId: bigint;
  /** 0 is none. */
  readonly limit: bigint;
  readonly follow?: boolean;
  readonly cursor?: string;
}

/** `cursor` is empty unless one was asked for. */
export type ExportPage = Values & { readonly cursor: string; readonly erasedIds?: bigint[] };

/** How the values of a register are to be written. */
type Spell = (register: OpenRegister) => Promise<(entries: Batch) => Batch>;

export function exportEntries(
  registers: Registers,
  given: RegisterKey,
  request: ExportRequest,
  { limits, signal, spell }: { limits: Limits; signal: AbortSignal; spell?: Spell },
): AsyncGenerator<ExportPage, void> {
  const wantsCursor = request.follow || request.cursor !== undefined;
  let key = given;
  let left = Number(request.limit) || Infinity;
  let cursor = (request.cursor ? readCursor(request.cursor) : undefined) as Cursor;
  let identity = "";
  let confirmed: string | undefined;

  /** The register may be opened anew at any time, and must still be the one that was read so far. */
  const useSame = <Result>(work: (register: OpenRegister) => Promise<Result>): Promise<Result> =>
    registers.use(key, async (register) => {
      const { info, generation } = register;
      cursor ??= await startCursor(register, request.afterId, signal);
      if (confirmed !== info.identity + generation) cursor = await confirm(cursor, register, signal);
      if (identity && identity !== info.identity)
        throw refusal(
          Code.Aborted,
          `${titleOf(key)} was restored or has lost IDs during the call; start again`,
        );
      [identity, confirmed] = [info.identity, info.identity + generation];
      return work(register);
    });
  /** An export that has begun goes on through a rename. A follower asked for the name. */
  const use: typeof useSame = (work) =>
    useSame(work).catch(async (error) => {
      const mayBeRenamed =
        identity && !request.follow && [Code.NotFound, Code.FailedPrecondition].includes(error.code);
      const renamed = mayBeRenamed && (await registers.list()).find((info) => info.identity === identity);
      if (!renamed || renamed.name === key.name) throw error;
      key = renamed;
      return useSame(work);
    });
  const toPage = (entries: Batch): ExportPage => ({
    entries,
    identity,
    cursor: wantsCursor ? writeCursor(cursor) : "",
  });

  const hasErasures = ({ info }: OpenRegister): boolean => wantsCursor && (info.erased ?? 0) > cursor.erased;

  /** Erasures come first, so a reader is told of one exactly if it was sent the entry. Gives nothing at the end. */
  async function readNext(register: OpenRegister, settledId: bigint): Promise<ExportPage[]> {
    if (hasErasures(register)) {
      const erasures = await register.erasures.after(cursor.erased, ERASURES_A_PAGE, signal);
      if (erasures.length === 0)
        throw refusal(Code.DataLoss, `${titleOf(key)} has lost the list of its erasures`);
      cursor = afterErasures(cursor, erasures);
      return [
        {
          ...toPage(NO_ENTRIES),
          erasedIds: erasures.map(({ id }) => id).filter((id) => id <= cursor.lastId),
        },
      ];
    }
    if (left === 0 || cursor.lastId >= settledId) return [];
    const toText = await spell?.(register);
    const size = { ...WHOLE_PAGE, rows: Math.min(WHOLE_PAGE.rows, left) };
    const read = (await register.readAfter(cursor.lastId, size, signal)).entries;
    const entries = read.slice(0, read.ids.findLastIndex((id) => id <= settledId) + 1);
    left -= entries.length;
    let done = 0;
    return Array.from(toPages(toText?.(entries) ?? entries, limits), (page) => {
      cursor = afterEntries(cursor, entries.slice(done, done + page.length));
      done += page.length;
      return toPage(page);
    });
  }

  async function* pagesUpTo(settledId: bigint): AsyncGenerator<ExportPage[], void> {
    const next = (): Promise<ExportPage[]> => use((register) => readNext(register, settledId));
    for (let pages = await next(); pages.length > 0; pages = await next()) yield pages;
  }

  async function* all(): AsyncGenerator<ExportPage, void> {
    await use(async (register) => spell?.(register));
    if (wantsCursor) yield toPage(NO_ENTRIES);
    for (;;) {
      const settledId = await use((register) => register.settledId(wantsCursor, signal));
      // The next page is read while one is sent.
      for await (const pages of mapInOrder(pagesUpTo(settledId), 2, async (read) => read)) yield* pages;
      if (!request.follow || left === 0) return;
      let polls = 0;
      do {
        await sleep(POLL_MS, signal);
        if (++polls % POLLS_A_BEAT === 0) yield toPage(NO_ENTRIES);
      } while (!(await use(async (register) => register.highestId > settledId || hasErasures(register))));
    }
  }
  return all();
}
