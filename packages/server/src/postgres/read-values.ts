import type { Connection } from "./connection.js";
import type { RegisterTable } from "./register-table.js";

/** Stored values in order of ID. */
export interface Page {
  readonly ids: bigint[];
  readonly values: string[];
  /** Whether rows were left out for want of room. */
  readonly more: boolean;
}

export interface PageSize {
  readonly rows: number;
  /** The first row is given even if it alone is larger. */
  readonly bytes: number;
}

/** The values of those IDs that are stored. */
export function readValues(
  table: RegisterTable,
  ids: readonly bigint[],
  bytes: number,
  signal: AbortSignal,
): Promise<Page> {
  const where = `${table.columns.id} = any((select $1::bigint[])::bigint[])`;
  const size = { rows: ids.length, bytes };
  return table.database.use(
    (connection) => readPage(table, connection, where, [`{${ids.join()}}`], size),
    signal,
  );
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
  return table.database.use(
    (connection) => readPage(table, connection, where, [afterId, pattern], size),
    signal,
  );
}

/** Every value after an ID, from one snapshot. It holds a connection until it ends or `signal` aborts. */
export async function* readAll(
  table: RegisterTable,
  afterId: bigint,
  size: PageSize,
  signal: AbortSignal,
): AsyncGenerator<Page, void> {
  const connection = await table.database.acquire(signal);
  try {
    await connection.begin("isolation level repeatable read read only");
    for (let after: bigint | undefined = afterId; after !== undefined; ) {
      const page = await readPage(table, connection, `${table.columns.id} > $1::bigint`, [after], size);
      if (page.ids.length > 0) yield page;
      after = page.more ? page.ids.at(-1) : undefined;
    }
    await connection.end("commit");
  } finally {
    connection.release();
  }
}

/** The length of a stored text is known without reading it, so a page's size is bounded before it is built. */
async function readPage(
  table: RegisterTable,
  connection: Connection,
  where: string,
  parameters: unknown[],
  size: PageSize,
): Promise<Page> {
  const query = (identity: string): string => `
    select ${identity},
      string_agg(int8send(id), '' order by id) filter (where fits) as ids,
      json_agg(value order by id) filter (where fits) as values,
      not bool_and(fits) as more
    from (
      select id, value, row_number() over so_far = 1
        or (row_number() over so_far <= ${size.rows} and sum(octet_length(value)) over so_far <= ${size.bytes}) as fits
      from (
        select ${table.columns.id} as id, ${table.columns.text} as value
        from ${table.name} where ${where} order by 1 limit ${size.rows + 1}
      ) as found
      window so_far as (order by id rows unbounded preceding)
    ) as measured`;
  const row = await table.select<{ ids: Buffer | null; values: string[] | null; more: boolean | null }>(
    connection,
    query,
    parameters,
  );
  const values = row.values ?? [];
  return {
    ids: values.map((_, i) => (row.ids as Buffer).readBigInt64BE(i * 8)),
    values,
    more: row.more ?? false,
  };
}
