import { isRefusedFunction } from "../errors/classify.js";
import type { Connection } from "./connection.js";

/** SQL expressions that a hosted database may refuse. Aurora does so with those that concern the log. */
const expressions = {
  /** The cluster's random name. */
  cluster: "(pg_control_system()).system_identifier",
  /** The timeline, in hex. */
  timeline: "left(pg_walfile_name(pg_current_wal_lsn()), 8)",
  /** When PostgreSQL was started, in milliseconds. */
  startTime: "(extract(epoch from pg_postmaster_start_time()) * 1000)::bigint",
  /** Writes to the log and changes nothing. Only a commit that has written there waits for it. */
  touchLog: "pg_logical_emit_message(true, 'idem', ''::text)",
};

/** Those that work on this database. */
export type HostFunctions = Partial<typeof expressions>;

/** Tries each, outside of a transaction. A standby cannot tell what it will allow as a primary, and gives nothing. */
export async function probeHostFunctions(connection: Connection): Promise<HostFunctions | undefined> {
  if ((await connection.query("select where pg_is_in_recovery()")).length > 0) return undefined;
  const allowed: HostFunctions = {};
  for (const [name, expression] of Object.entries(expressions)) {
    await connection.begin("");
    try {
      await connection.query(`select ${expression}`);
      allowed[name as keyof HostFunctions] = expression;
    } catch (error) {
      if (!isRefusedFunction(error)) throw error;
    }
    await connection.end("rollback");
  }
  return allowed;
}
