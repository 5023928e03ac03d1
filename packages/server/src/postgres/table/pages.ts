import type { Batch } from "@idem/core";
import { type Page, type PageSize, WHOLE_PAGE } from "@idem/service";
import type { Connection } from "../database/connection.js";
import { unpackRows } from "./binary.js";
import type { Reader } from "./layout.js";
import type { Guarded, RegisterTable } from "./register-table.js";

/** All entries, as the connection's snapshot has them. */
export async function* readAll(
  table: RegisterTable,
  reader: Reader,
  connection: Connection,
  signal: AbortSignal,
): AsyncGenerator<Batch, void> {
  const read = (after: bigint): Promise<Page & Guarded> => {
    const page = reader.readAfter(connection, after, WHOLE_PAGE);
    // If the reader leaves early, nobody waits for the page that was read ahead.
    page.catch(() => undefined);
    return page;
  };
  for (let next: Promise<Page & Guarded> | undefined = read(0n); next; ) {
    const page: Page & Guarded = await next;
    await table.awaitDurable(page, signal);
    next = page.more ? read(page.entries.ids.at(-1) as bigint) : undefined;
    if (page.entries.length > 0) yield page.entries;
  }
}

/**
 * Packs what a query finds. `found` gives `id`, `value` and `unsure` for
 * up to one row more than fits, in order of ID. The length of a stored text is known without reading it, so a page's
 * size is bounded before it is built. Rows of one ID, which only a damaged table has, stay on one page.
 */
export async function readPage(
  table: RegisterTable,
  connection: Connection,
  { found, parameters }: { found: string; parameters: unknown[] },
  size: PageSize,
): Promise<Page & Guarded> {
  const query = `
    select ${table.isSame} as sound, * from (
      select string_agg(int8send(id) || int4send(octet_length(value)), '') as entries,
        string_agg(value, '') as text, bool_or(unsure) as unsure
      from (
        select *, sum(octet_length(value)) over (order by id groups between unbounded preceding and 1 preceding) as before
        from (${found}) as found
      ) as measured where before is null or before <= ${size.bytes}
    ) as page`;
  const { entries, text, ...guarded } = await table.select<{ entries: Buffer | null; text: string | null }>(
    connection,
    query,
    parameters,
  );
  return { ...guarded, ...cutPage(unpackRows(entries, text, false), size) };
}

/** The query gives one ID more than fits, if there is one, which is how to tell that there is more. */
function cutPage(rows: Batch, size: PageSize): Page {
  let end = 0;
  for (let i = 0, bytes = 0; i < rows.length; i++) {
    const order = i + 1 < rows.length ? rows.compareIds(i, rows, i + 1) : -1;
    if (order > 0) throw new Error("the database gave rows out of order");
    bytes += rows.size(i);
    if (order === 0) continue;
    if (i >= size.rows || bytes > size.bytes) return { entries: rows.slice(0, end || i + 1), more: true };
    end = i + 1;
  }
  return { entries: rows, more: false };
}
