import type pg from "pg";
import { SetupError } from "../../../settings/settings.js";
import { connect } from "../../pool/connect.js";
import { readTarget } from "../../pool/target.js";

const CONNECT_TIMEOUT_MS = 10_000;

/** The mappings in a table of prefix-register, in any database. */
export async function readNamespaces(
  url: string,
  table: string,
): Promise<{ prefix: string; namespace: string }[]> {
  const target = readTarget(url, process.env);
  let client: pg.Client | undefined;
  try {
    client = await connect(target, CONNECT_TIMEOUT_MS);
    const [found] = (await client.query("select $1::regclass::text as name", [table])).rows;
    return (await client.query(`select prefix, uri as namespace from ${found.name} order by prefix`)).rows;
  } catch (error) {
    throw new SetupError(`cannot read the table ${JSON.stringify(table)}: ${(error as Error).message}`);
  } finally {
    await client?.end();
  }
}
