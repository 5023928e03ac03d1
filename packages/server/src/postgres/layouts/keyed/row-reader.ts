import type { Page, PageSize } from "@idem/service";
import type { Connection } from "../../database/connection.js";
import { idArray } from "../../table/binary.js";
import type { Reader } from "../../table/layout.js";
import { readPage } from "../../table/pages.js";
import type { Guarded, RegisterTable } from "../../table/register-table.js";

/** A table with a row for each value. Each name is as SQL has it. */
export interface RowSource {
  readonly table: string;
  readonly id: string;
  readonly value: string;
}

/** Reads a register's table, or another one under that register's guards. */
export function rowReader(guards: RegisterTable, { table, id, value }: RowSource): Reader {
  const read = (
    connection: Connection,
    where: string,
    parameters: unknown[],
    size: PageSize,
  ): Promise<Page & Guarded> => {
    const found = `select ${id}::bigint as id, ${value}::text as value, ${guards.isUnsure()} as unsure
      from ${table} where ${where} order by ${table}.${id} limit ${size.rows + 1}`;
    return readPage(guards, connection, { found, parameters }, size);
  };
  return {
    // A damaged table may have two values for an ID.
    readIds: (connection, ids, bytes) =>
      read(connection, `${id} = any((select $1::bigint[])::bigint[])`, [idArray(ids)], {
        rows: ids.length * 2,
        bytes,
      }),
    readAfter: (connection, afterId, size) => read(connection, `${id} > $1::bigint`, [afterId], size),
    // The cast is the expression that the GIN index is on.
    readContaining: (connection, pattern, afterId, size) =>
      read(connection, `${id} > $1::bigint and ${value}::jsonb @> $2::jsonb`, [afterId, pattern], size),
  };
}
