import type { Page, PageSize } from "@idem/service";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { isMissingTable, RegisterChanged } from "../errors/classify.js";
import type { Guarded, RegisterTable, Source } from "../table/register-table.js";

/** The values of those IDs that are stored. */
export function readValues(
  table: RegisterTable,
  ids: readonly bigint[],
  bytes: number,
  signal: AbortSignal,
): Promise<Page> {
  const where = `${table.columns.id} = any((select $1::bigint[])::bigint[])`;
  // A damaged table may have two values for an ID.
  return readOnce(table, where, [`{${ids.join()}}`], { rows: ids.length * 2, bytes }, signal);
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

/** Every value after an ID, as the connection's snapshot has them: of the register, or of a `source` for it. */
export async function* readAll(
  table: RegisterTable,
  connection: Connection,
  afterId: bigint,
  size: PageSize,
  signal: AbortSignal,
  source: Source = table,
): AsyncGenerator<Page, void> {
  const read = (after: bigint | undefined): Promise<Page & Guarded> => {
    const page = readPage(table, connection, `${source.columns.id} > $1::bigint`, [after], size, source);
    // If the reader leaves early, nobody waits for the page that was read ahead.
    page.catch(() => undefined);
    return page;
  };
  for (let next: Promise<Page & Guarded> | undefined = read(afterId); next; ) {
    const page: Page & Guarded = await next;
    await table.awaitDurable(page, signal);
    next = page.more ? read(page.ids.at(-1)) : undefined;
    if (page.ids.length > 0) yield page;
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
    select ${table.isSame} as sound, bool_or(unsure) as unsure,
      string_agg(int8send(id), '' order by id) filter (where fits) as ids,
      json_agg(value order by id) filter (where fits) as values,
      not bool_and(fits) as more
    from (
      select id, value, unsure, rank() over so_far = 1
        or (count(*) over so_far <= ${size.rows} and sum(octet_length(value)) over so_far <= ${size.bytes}) as fits
      from (
        select ${columns.id} as id, ${columns.text} as value, ${table.isUnsure} as unsure
        from ${name} where ${where} order by 1 limit ${size.rows + 1}
      ) as found
      window so_far as (order by id)
    ) as measured`;
  const row = await table.select<{ ids: Buffer | null; values: string[] | null; more: boolean | null }>(
    connection,
    query,
    parameters,
  );
  const values = row.values ?? [];
  return {
    ...row,
    ids: values.map((_, i) => (row.ids as Buffer).readBigInt64BE(i * 8)),
    values,
    more: row.more ?? false,
  };
}
