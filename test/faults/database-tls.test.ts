import { expect, it } from "vitest";
import { authority } from "../support/certificates.js";
import { serve, session } from "../support/harness.js";
import { ownPostgres } from "../support/postgres.js";

it("follows sslmode and sslrootcert as libpq does", async () => {
  const [ca, other] = [await authority(), await authority("Other")];
  const withTls = async (leaf, kind) =>
    ownPostgres({
      settings: { ssl: "on" },
      files: {
        "server.crt": leaf.cert,
        "server.key": leaf.key,
        "pg_hba.conf": `${kind} all all 127.0.0.1/32 trust`,
      },
    });
  const [right, misnamed, plain] = [
    await withTls(await ca.sign(), "host"),
    await withTls(await ca.sign("127.0.0.2"), "hostssl"),
    await ownPostgres(),
  ];
  const cases = [
    [right, "", "tls"],
    [right, "sslmode=disable", "plain"],
    [right, "sslmode=allow", "plain"],
    [misnamed, "sslmode=allow", "tls"],
    [plain, "sslmode=prefer", "plain"],
    [plain, "sslmode=require", "does not support SSL"],
    [misnamed, "sslmode=require", "tls"],
    [right, `sslmode=require&sslrootcert=${other.certFile}`, "certificate"],
    [misnamed, `sslmode=verify-ca&sslrootcert=${ca.certFile}`, "tls"],
    [misnamed, `sslmode=verify-full&sslrootcert=${ca.certFile}`, "does not match"],
    [right, `sslmode=verify-full&sslrootcert=${ca.certFile}`, "tls"],
    [right, "sslrootcert=system", "certificate"],
    [right, "sslmode=verify-full", "needs sslrootcert"],
  ];
  for (const [i, [postgres, query, outcome]] of cases.entries()) {
    const sql = await session(postgres === plain ? postgres.url : `${postgres.url}?sslmode=no-verify`);
    const how = async () => {
      const [row] = await sql(
        `select ssl from pg_stat_ssl join pg_stat_activity using (pid) where application_name = 'case${i}'`,
      );
      return row.ssl ? "tls" : "plain";
    };
    const started = serve({
      databaseUrl: `${postgres.url}?application_name=case${i}&${query}`,
      schema: "idem",
    });
    expect(await started.then(how, (error) => error.message), query).toContain(outcome);
  }
});
