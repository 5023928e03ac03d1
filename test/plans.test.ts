import { setTimeout } from "node:timers/promises";
import { expect, it } from "vitest";
import { Plans } from "../packages/server/dist/postgres/database/plans.js";
import { session } from "./support/harness.js";

it("prepares nothing behind a pooler, which gives a process ID of its own", async () => {
  expect(await Plans.of({ processID: 0 }).nameOf("select 1", await session())).toBeUndefined();
});

// Another database may be behind a pooler.
it.skipIf(process.env.TEST_DATABASE_URL)(
  "keeps no plan that was made for a table that has since grown",
  async () => {
    const sql = await session();
    const [{ pid }] = await sql("select pg_backend_pid() as pid");
    const plans = Plans.of({ processID: pid });
    await sql("create temporary table t as select 1 as id; create unique index on t (id); analyze t");
    const text = "select from t where id = 1";
    await sql(`prepare ${await plans.nameOf(text, sql)} as ${text}`);
    const plan = async () => (await sql(`explain execute ${await plans.nameOf(text, sql)}`))[0]["QUERY PLAN"];
    expect(await plan()).toMatch(/^Seq Scan/);
    await sql("insert into t select generate_series(2, 100000)");
    await setTimeout(1100);
    expect(await plan()).toMatch(/^Index/);
  },
);
