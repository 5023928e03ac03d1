import { hash } from "node:crypto";
import { finished } from "node:stream/promises";
import type pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { inBatches } from "./data.js";

const CONNECTIONS = 2;
const ROWS_A_COMMIT = 10_000;

/** The floor: hashes the values, numbers them, and copies them into Idem's own table, checking nothing. */
export async function bareCopy(pool: pg.Pool, values: readonly string[]): Promise<void> {
  const batches = inBatches(values, ROWS_A_COMMIT);
  let id = 0n;
  const write = async (): Promise<void> => {
    const client = await pool.connect();
    for (const batch of batches) {
      const data = Buffer.allocUnsafe(batch.reduce((bytes, value) => bytes + 38 + value.length * 3, 21));
      let at = data.write("PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0", "latin1");
      for (const value of batch) {
        at = data.writeInt32BE(16, data.writeInt16BE(3, at));
        at += data.write(hash("sha256", value, "binary"), at, 16, "latin1");
        at = data.writeBigInt64BE(++id, data.writeInt32BE(8, at));
        const bytes = data.write(value, at + 4);
        at = data.writeInt32BE(bytes, at) + bytes;
      }
      const copy = client.query(
        copyFrom("copy idem.uri_default (hash, id, value) from stdin (format binary)"),
      );
      await finished(copy.end(data.subarray(0, data.writeInt16BE(-1, at))));
    }
    client.release();
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, write));
}
