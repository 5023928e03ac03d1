import type { RegisterKey } from "@idem/api";
import type { NewRecord } from "@idem/prefixes";
import { type ContextSource, checkPinned, sourceOf } from "@idem/service";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { passFences } from "../database/fence.js";
import { lockContext, readSnapshot } from "./context-store.js";

/** The contexts as they are stored, but for those in `instead`. Throws if one is missing. */
async function readSources(
  database: Database,
  connection: Connection,
  names: readonly string[],
  instead: ReadonlyMap<string, Iterable<NewRecord>> = new Map(),
): Promise<ContextSource[]> {
  const sources: ContextSource[] = [];
  for (const name of names)
    sources.push(
      sourceOf(name, instead.get(name) ?? (await readSnapshot(database, connection, name))?.records),
    );
  return sources;
}

/** For a register that this transaction adds: keeps its contexts as they are until it is there for writers to see. */
export async function pinContexts(
  database: Database,
  connection: Connection,
  names: readonly string[],
): Promise<ContextSource[]> {
  for (const name of names.toSorted()) await lockContext(database, connection, name);
  return readSources(database, connection, names);
}

/**
 * Under `lockContext`, throws unless every register's rules let a context come to have the records that `after` gives,
 * or go if it gives none. Those in `except` are not asked.
 */
export async function checkChange(
  database: Database,
  connection: Connection,
  name: string,
  after: () => Iterable<NewRecord> | undefined,
  except: readonly RegisterKey[] = [],
): Promise<void> {
  await passFences(connection);
  const users = await connection.query<RegisterKey & { contexts: string[] }>(
    `select distinct on (contexts) kind, name, contexts from ${database.qualify("registers")}
    where $1 = any(contexts) and name <> all($2) order by contexts, name`,
    [name, except.filter(({ kind }) => kind === "uri").map((key) => key.name)],
  );
  if (users.length === 0) return;
  // Changes to two contexts of one register may each be harmless alone.
  await connection.lock(`${database.schema}/ pinned`);
  const records = after();
  for (const register of users) {
    const read = (instead?: Map<string, Iterable<NewRecord>>): Promise<ContextSource[]> =>
      readSources(database, connection, register.contexts, instead);
    checkPinned(register, await read(), records && (await read(new Map([[name, records]]))));
  }
}
