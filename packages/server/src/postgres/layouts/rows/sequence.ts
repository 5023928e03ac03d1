import type { RegisterKey } from "@idem/api";
import { partOf, usualNameOf } from "../../catalog/catalog.js";
import { lastIdOf } from "../../catalog/relations.js";
import type { Connection } from "../../database/connection.js";
import type { Database } from "../../database/database.js";

/** Quoted, with its schema. */
export function tableOf(database: Database, key: RegisterKey): string {
  return database.qualify(usualNameOf(key));
}

export function sequenceOf(database: Database, key: RegisterKey): string {
  return database.qualify(partOf(key, "seq"));
}

/**
 * Waits for the transactions that have drawn IDs, and lets no other draw one until this one ends. Gives the
 * last ID that may have been given out, or 0.
 */
export async function lockSequence(
  database: Database,
  connection: Connection,
  register: RegisterKey,
): Promise<bigint> {
  const sequence = sequenceOf(database, register);
  await connection.query(`alter sequence ${sequence} no cycle`);
  const [row] = await connection.query<{ last: string }>(`select ${lastIdOf(sequence)} as last`);
  return BigInt(row?.last ?? 0);
}
