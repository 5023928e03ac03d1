import { expect, it } from "vitest";
import {
  databaseUrl,
  eventually,
  failure,
  newSchema,
  run,
  serve,
  session,
  start,
  uris,
} from "./support/harness.js";
import { proxyDatabase } from "./support/proxy.js";

it("waits for a database that is not up yet, and gives up in the end", async () => {
  const database = await proxyDatabase();
  database.down = true;
  const flags = [
    "serve",
    "--port=0",
    "--database-url",
    database.url,
    "--schema",
    newSchema(),
    "--connect-delay=10ms",
  ];
  const { code, stderr } = await run([...flags, "--connect-retries=2"]);
  expect([code, stderr.match(/waiting for the database/g).length]).toEqual([1, 2]);
  const { output } = start([...flags, "--connect-retries=100"]);
  await eventually(() => output.stderr).toContain("waiting for the database");
  database.down = false;
  await eventually(() => output.stdout).toContain("listening on");
});

it.each([
  [1, "packed"],
  [1000, "COMMIT"],
])("gives the committed IDs when the answer to a commit of %i never comes", async (count, word) => {
  const database = await proxyDatabase();
  const { uri, json, schema } = await serve({ databaseUrl: database.url });
  // Opening a register commits too, and would take the cut.
  await Promise.all([uri.lookupUris({}), json.lookupJson({})]);
  let cuts = 0;
  database.cutsAt = (chunk) => chunk.includes(word) && cuts++ === 0;
  const { ids } = await uri.registerUris({ uris: uris(count) });
  const rows = await (await session())(`select value, id from ${schema}.uri_default`);
  expect(cuts).toBeGreaterThan(0);
  expect(new Map(rows.map(({ value, id }) => [value, BigInt(id)]))).toEqual(
    new Map(uris(count).map((value, i) => [value, ids[i]])),
  );
});

it.each([
  ["deadlock_detected", undefined, 2],
  ["disk_full", "disk is full", 1],
  ["check_violation", "internal error", 1],
])("retries %s only if that can help", async (condition, message, tries) => {
  const { uri, schema } = await serve({ databaseUrl });
  const sql = await session();
  await sql(`create sequence ${schema}.tries;
    create function ${schema}.fail() returns trigger language plpgsql as
      $$ begin if nextval('${schema}.tries') = 1 then raise ${condition}; end if; return new; end $$;
    create trigger fail before insert on ${schema}.uri_default for each row execute function ${schema}.fail()`);
  const error = await uri.registerUris({ uris: ["urn:a"] }).then(
    () => undefined,
    (error) => error.rawMessage,
  );
  expect(error).toEqual(message && expect.stringContaining(message));
  expect(await sql(`select last_value::int from ${schema}.tries`)).toEqual([{ last_value: tries }]);
});

it("gives the last ID there is, and then says that they have run out", async () => {
  const { idem, schema } = await serve();
  await (await session())(`select setval('${schema}."uri_default$seq"', ${2n ** 63n - 2n})`);
  expect(await idem.uris().register("urn:a")).toBe(2n ** 63n - 1n);
  expect(await failure(idem.uris().register("urn:b"))).toMatchObject({
    code: "resource_exhausted",
    message: expect.stringContaining("run out"),
  });
});

it("distributes a register with its rows on Citus, and says so where there is none", async () => {
  const { idem, url } = await serve({ databaseUrl });
  const ids = await idem.uris().registerMany(uris(1000));
  const { stdout, stderr } = await run(["registers", "distribute", "default", "--url", url]);
  expect(stdout + stderr).toContain(
    process.env.TEST_DISTRIBUTE ? "\tdistributed" : "does not have the extension citus",
  );
  expect(await idem.uris().resolveMany(ids)).toEqual(uris(1000));
});
