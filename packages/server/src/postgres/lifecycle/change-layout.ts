import { Code } from "@connectrpc/connect";
import { refusal, titleOf } from "@idem/api";
import type { Batch } from "@idem/core";
import { greatest } from "@idem/core";
import { type Page, WHOLE_PAGE } from "@idem/service";
import type { RegisterRow } from "../catalog/catalog.js";
import { noteStorage, toNewRow, updateRegister } from "../catalog/catalog.js";
import type { Connection } from "../database/connection.js";
import { layoutOf, ownLayoutOf } from "../layouts/layout-of.js";
import type { Layout, Reader, Shared } from "../table/layout.js";
import type { RegisterTable } from "../table/register-table.js";
import { settleTable } from "./fill-table.js";
import { unlessInUse } from "./unless-in-use.js";

/** At the end much work is done, and worth a longer wait for a backup than at the start. */
const LAST_WAIT_MS = 20_000;

/** A register that is open. */
export interface Source {
  readonly table: RegisterTable;
  readonly store: Reader;
}

/**
 * In a transaction that has locked the register, gives it another layout, with its IDs and its identity. The new table
 * is filled under another name while calls go on. They wait only while what came in meanwhile is added.
 */
export async function changeLayout(
  connection: Connection,
  { table, store }: Source,
  target: RegisterRow["layout"],
  {
    shared,
    signal,
    onProgress,
  }: { shared: Shared; signal: AbortSignal; onProgress: (values: number) => void },
): Promise<void> {
  const { database, register } = table;
  const { kind, name } = register;
  const old = layoutOf(database, register);
  if (old.whyFixed)
    throw refusal(Code.FailedPrecondition, `${titleOf(register)} cannot be moved: ${old.whyFixed}`);
  const row = toNewRow({ kind, name: `${name}$`, layout: target });
  const layout = ownLayoutOf(database, row);

  // With no writer at work, every ID up to the last is settled. Trying the drop shows now what would keep it from working.
  await connection.query("savepoint trial");
  await unlessInUse(connection, register, () => old.lock(connection));
  const settledId = await table.readLastId(connection);
  await old.drop(connection);
  await connection.query("rollback to trial");

  let [lastId, values] = [0n, 0];
  async function* pages(
    read: (afterId: bigint) => Promise<Page>,
    upTo?: bigint,
  ): AsyncGenerator<Batch, void> {
    for (let more = true; more; ) {
      const page = await read(lastId);
      const end = upTo === undefined ? -1 : page.entries.ids.findIndex((id) => id > upTo);
      const entries = end < 0 ? page.entries : page.entries.slice(0, end);
      more = page.more && end < 0;
      lastId = entries.ids.at(-1) ?? lastId;
      values += entries.length;
      onProgress(values);
      if (entries.length > 0) yield entries;
    }
  }
  await layout.create(connection);
  const readApart = (afterId: bigint): Promise<Page> =>
    database.use((other) => store.readAfter(other, afterId, WHOLE_PAGE), signal);
  if (shared.settings.poolSize > 1)
    await layout.fill(connection, pages(readApart, settledId), shared, signal);
  if (!(await layout.complete(connection)))
    throw refusal(Code.FailedPrecondition, `${titleOf(register)} has a value twice; run \`idem check\``);

  await unlessInUse(connection, register, () => old.lock(connection), LAST_WAIT_MS);
  await table.select(connection, `select ${table.isIntact()} as sound`);
  for await (const entries of pages((afterId) => store.readAfter(connection, afterId, WHOLE_PAGE)))
    await layout.fill(connection, [entries], shared, signal);
  const drawnId = await table.readLastId(connection);
  const { origin, floor_id } = await settleTable(database, connection, layout, (highest) =>
    greatest(highest, drawnId),
  );
  await copyGrants(connection, old, layout);
  await old.drop(connection);
  await layout.rename(connection, name);
  await noteStorage(database, connection, register, "logged");
  await updateRegister(database, connection, register, {
    layout: target,
    hash_key: row.hash_key,
    gin_index: false,
    origin,
    floor_id: String(greatest(BigInt(floor_id), BigInt(register.floor_id))),
  });
}

/** Whoever could read the register or add to it still can. */
async function copyGrants(connection: Connection, from: Layout, to: Layout): Promise<void> {
  const grants = await connection.query<{ role: string; writes: boolean }>(
    `select case when grantee = 0 then 'public' else grantee::regrole::text end as role, bool_or(privilege_type = 'INSERT') as writes
    from pg_class, aclexplode(relacl) where oid in (to_regclass($1), to_regclass($2)) and privilege_type in ('SELECT', 'INSERT')
    group by grantee having bool_or(privilege_type = 'SELECT')`,
    [from.table, from.joinTable],
  );
  const { sequence } = await to.findCounter(connection);
  for (const { role, writes } of grants) {
    await connection.query(`grant select on ${to.table}, ${to.joinTable}, ${sequence} to ${role}`);
    if (writes)
      await connection.query(
        `grant insert on ${to.table} to ${role}; grant update on ${sequence} to ${role}`,
      );
  }
}
