import pg from "pg";
import { SetupError } from "../../settings.js";
import { parseUrl } from "../parse-url.js";

/** The mappings in a table of prefix-register, in any database. */
export async function readNamespaces(
  url: string,
  table: string,
): Promise<{ prefix: string; namespace: string }[]> {
  const { config, ways } = parseUrl(url, process.env);
  let failure: unknown;
  for (const ssl of ways) {
    const client = new pg.Client({ ...config, ssl, connectionTimeoutMillis: 10_000 });
    try {
      await client.connect();
      const [found] = (await client.query("select $1::regclass::text as name", [table])).rows;
      return (await client.query(`select prefix, uri as namespace from ${found.name} order by prefix`)).rows;
    } catch (error) {
      if (!(failure instanceof pg.DatabaseError) || failure.code === "28000") failure = error;
    } finally {
      await client.end();
    }
  }
  throw new SetupError(`cannot read the table ${JSON.stringify(table)}: ${(failure as Error).message}`);
}
