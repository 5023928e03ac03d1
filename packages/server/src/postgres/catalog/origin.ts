// Where a register's table is. A dump, a replica and a promoted standby each carry the stored origin to a place that
// has another. This is part of the stored format.

import pg from "pg";
import type { Database } from "../database/database.js";

/** A part is "" where the database does not tell it. */
export type Origin = Record<"cluster" | "timeline" | "database" | "table", string>;

/** An SQL expression for the parts of a table's origin, with dots between. It is null on a standby. */
export function originOf({ functions }: Database, table: string): string {
  return `case when not pg_is_in_recovery() then concat_ws('.',
    ${functions?.cluster ?? "''"},
    ${functions?.timeline ?? "''"},
    (select oid from pg_database where datname = current_database()),
    ${pg.escapeLiteral(table)}::regclass::oid) end`;
}

export function parseOrigin(origin: string): Origin {
  const [cluster = "", timeline = "", database = "", table = ""] = origin.split(".");
  return { cluster, timeline, database, table };
}

/** The first part that both know, and that differs. */
export function changedPart(before: string, now: string): keyof Origin | undefined {
  const [a, b] = [parseOrigin(before), parseOrigin(now)];
  return (Object.keys(a) as (keyof Origin)[]).find((part) => a[part] && b[part] && a[part] !== b[part]);
}

/** Whether `now` has a part that the stored origin lacks. */
export function tellsMore(stored: string | null, now: string): boolean {
  const [a, b] = [parseOrigin(stored ?? ""), parseOrigin(now)];
  return (Object.keys(a) as (keyof Origin)[]).some((part) => b[part] && !a[part]);
}
