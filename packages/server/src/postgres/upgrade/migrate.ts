import { migrations } from "@idem/migrations";
import { defaultRegister } from "@idem/service";
import { Kysely, type Migration, Migrator, PostgresDialect, type PostgresPoolClient } from "kysely";
import type { Log } from "../../log/log.js";
import { SetupError } from "../../settings/settings.js";
import { toNewRow } from "../catalog/catalog.js";
import { type Connection, DURABLE } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { probeHostFunctions } from "../database/host-functions.js";
import { createRegister } from "../lifecycle/lifecycle.js";
import { markIfNew } from "../recovery/restore-marks.js";

/** "idem" in ASCII. */
const LOCK = 0x6964656d;

/**
 * Brings the schema up to date, in one transaction, while any other server that starts waits its turn. One that
 * is up to date is only read, so that a server can start on a standby, or as a user who owns nothing.
 */
export async function migrate(
  database: Database,
  awaitsRestore: boolean,
  log: Log,
): Promise<{ isNew: boolean }> {
  const applied = await database.patient.use(async (connection) => {
    await checkServer(connection);
    database.functions = await probeHostFunctions(connection);
    if (database.functions && !(database.functions.cluster && database.functions.timeline))
      log.warn(
        "the database does not tell its cluster or its timeline, so after a restore or a failover that loses commits, run `idem recover`",
      );
    database.readOnly = await connection.isReadOnly();
    if (database.readOnly) log.warn("the database is read-only or a standby, so new values are refused");
    if (await isUpToDate(database, connection)) {
      if (awaitsRestore && !database.readOnly) await markIfNew(database, connection);
      return [];
    }
    if (database.readOnly)
      throw new SetupError(
        "the database is read-only, and needs a migration; run `idem migrate` on its primary",
      );
    return connection.transaction(async () => {
      await connection.query(`select pg_advisory_xact_lock(${LOCK}), ${DURABLE}`);
      const applied = await applyMigrations(connection, database.schema);
      for (const kind of ["uri", "json"] as const)
        await createRegister(database, connection, toNewRow(defaultRegister(kind)));
      if (awaitsRestore) await markIfNew(database, connection);
      return applied;
    });
  });
  if (applied.length > 0) log.info({ migrations: applied }, "migrated the database");
  return { isNew: applied.length === Object.keys(migrations).length };
}

/** Throws if the database is newer than this code. */
async function isUpToDate(database: Database, connection: Connection): Promise<boolean> {
  const [applied, registers] = [database.qualify("idem_migrations"), database.qualify("registers")];
  const haveTables = "select where to_regclass($1) is not null and to_regclass($2) is not null";
  if ((await connection.query(haveTables, [applied, registers])).length === 0) return false;
  const [row] = await connection.query<{ applied: string[]; defaults: number }>(
    `select array(select name::text from ${applied} order by name collate "C") as applied,
      (select count(*)::int from ${registers} where name = 'default') as defaults`,
  );
  const unknown = row?.applied.find((name) => !Object.hasOwn(migrations, name));
  if (unknown) {
    throw new SetupError(
      `the database is newer than this version of Idem, which lacks its migration ${unknown}; upgrade Idem`,
    );
  }
  return row?.applied.join() === Object.keys(migrations).join() && row.defaults === 2;
}

async function checkServer(connection: Connection): Promise<void> {
  const rows = await connection.query<{ version: string; encoding: string }>(
    "select current_setting('server_version') as version, current_setting('server_encoding') as encoding",
  );
  const { version = "", encoding = "" } = rows[0] ?? {};
  if (Number.parseInt(version, 10) < 15)
    throw new SetupError(`Idem needs PostgreSQL 15 or later, and this is ${version}`);
  if (encoding !== "UTF8")
    throw new SetupError(`Idem needs a database encoded in UTF8, and this one is in ${encoding}`);
}

/** Kysely makes its own tables before it takes its own lock, so it runs inside our transaction and lock. */
async function applyMigrations(connection: Connection, schema: string): Promise<string[]> {
  const client = {
    query: async (text: string, parameters: unknown[]) => ({
      rows: await connection.query(text, parameters),
    }),
    release: () => undefined,
  } as unknown as PostgresPoolClient;
  const pool = { connect: async () => client, end: async () => undefined };
  // Kysely would look into every table of the database, and fail if one of them were dropped meanwhile.
  const createIntrospector = (): object => ({
    getSchemas: () => connection.query("select nspname as name from pg_namespace"),
    getTables: () =>
      connection.query(
        "select tablename as name, schemaname as schema from pg_tables where schemaname = $1",
        [schema],
      ),
  });
  const inSchema = Object.entries(migrations).map(([name, up]): [string, Migration] => [
    name,
    { up: (transaction) => up(transaction.withSchema(schema), schema) },
  ]);
  const { error, results = [] } = await new Migrator({
    db: new Kysely({ dialect: Object.assign(new PostgresDialect({ pool }), { createIntrospector }) }),
    disableTransactions: true,
    provider: { getMigrations: async () => Object.fromEntries(inSchema) },
    migrationTableSchema: schema,
    migrationTableName: "idem_migrations",
    migrationLockTableName: "idem_migrations_lock",
  }).migrateToLatest();

  if (error) throw error;
  return results.map((result) => result.migrationName);
}
