import type { Batch } from "@idem/core";
import type { ExportRange, Page, PageSize } from "@idem/service";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { isMissingTable, RegisterChanged } from "../errors/classify.js";
import { idArray, unpackRows } from "../rows/binary.js";
import type { Guarded, RegisterTable, Source } from "../table/register-table.js";

/** The values of those IDs that are stored. */
export function readValues(
  table: RegisterTable,
  ids: Batch,
  bytes: number,
  signal: AbortSignal,
): Promise<Page> {
  const where = `${table.columns.id} = any((select $1::bigint[])::bigint[])`;
  // A damaged table may have two values for an ID.
  return readOnce(table, where, [idArray(ids)], { rows: ids.length * 2, bytes }, signal);
}

/** The documents after an ID that contain `pattern`. */
export function readContaining(
  table: RegisterTable,
  pattern: string,
  afterId: bigint,
  size: PageSize,
  signal: AbortSignal,
): Promise<Page> {
  const where = `${table.columns.id} > $1::bigint and ${table.columns.jsonb} @> $2::jsonb`;
  return readOnce(table, where, [afterId, pattern], size, signal);
}

/** Reads tables as they are at one moment. It holds a connection until it ends or `signal` aborts. */
export async function* inSnapshot<Item>(
  database: Database,
  tables: readonly Source[],
  read: (connection: Connection) => AsyncIterable<Item>,
  signal: AbortSignal,
  timeoutMs?: number,
): AsyncGenerator<Item, void> {
  const connection = await database.acquire(signal, timeoutMs);
  try {
    await connection.begin("isolation level repeatable read read only");
    await connection.query("set local idle_in_transaction_session_timeout = 0");
    // Before the snapshot is taken, since a table that is rewritten after that would look empty in it.
    for (const { name } of tables) {
      await connection.query(`lock table ${name} in access share mode`).catch((error) => {
        throw isMissingTable(error) ? new RegisterChanged() : error;
      });
    }
    yield* read(connection);
    await connection.end("commit");
  } finally {
    connection.release();
  }
}

/** The values in a range, as the connection's snapshot has them: of the register, or of a `source` for it. */
export async function* readAll(
  table: RegisterTable,
  connection: Connection,
  { afterId, limit = Infinity }: ExportRange,
  size: PageSize,
  signal: AbortSignal,
  source: Source = table,
): AsyncGenerator<Page, void> {
  let left = limit;
  const read = (after: bigint | undefined): Promise<Page & Guarded> => {
    const most = { ...size, rows: Math.min(size.rows, left) };
    const page = readPage(table, connection, `${source.columns.id} > $1::bigint`, [after], most, source);
    // If the reader leaves early, nobody waits for the page that was read ahead.
    page.catch(() => undefined);
    return page;
  };
  for (let next: Promise<Page & Guarded> | undefined = read(afterId); next; ) {
    const page: Page & Guarded = await next;
    await table.awaitDurable(page, signal);
    left -= page.entries.length;
    next = page.more && left > 0 ? read(page.entries.ids.at(-1)) : undefined;
    if (page.entries.length > 0) yield page;
  }
}

async function readOnce(
  table: RegisterTable,
  where: string,
  parameters: unknown[],
  size: PageSize,
  signal: AbortSignal,
): Promise<Page> {
  const page = await table.database.use(
    (connection) => readPage(table, connection, where, parameters, size),
    signal,
  );
  await table.awaitDurable(page, signal);
  return page;
}

/**
 * The length of a stored text is known without reading it, so a page's size is bounded before it is built.
 * Rows of one ID, which only a damaged table has, stay on one page.
 */
async function readPage(
  table: RegisterTable,
  connection: Connection,
  where: string,
  parameters: unknown[],
  size: PageSize,
  { name, columns }: Source = table,
): Promise<Page & Guarded> {
  const query = `
    select ${table.isSame} as sound, * from (
      select string_agg(int8send(id) || int4send(octet_length(value)), '') as entries,
        string_agg(value, '') as text, bool_or(unsure) as unsure
      from (
        select *, sum(octet_length(value)) over (order by id groups between unbounded preceding and 1 preceding) as before
        from (
          select ${columns.id}::bigint as id, ${columns.text} as value, ${table.isUnsure()} as unsure
          from ${name} where ${where} order by ${name}.${columns.id} limit ${size.rows + 1}
        ) as found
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
