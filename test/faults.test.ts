import { expect, it } from "vitest";
import { check } from "./faults/checker.js";
import { runFaults } from "./faults/run-faults.js";

const count = Number(process.env.FAULTS ?? 8);
const seed = Number(process.env.FAULT_SEED ?? 7);

it(`keeps its promises through ${count} faults, by a checker that catches planted ones`, {
  timeout: 120_000 + count * 20_000,
}, async () => {
  const { struck, streams, sql, readRows } = await runFaults(count, seed);
  const rows = await readRows();
  const violations = check(streams, rows);
  const answers = streams.reduce((sum, { ids }) => sum + ids.length, 0);
  console.log({
    seed,
    struck,
    streams: streams.length,
    answers,
    rows: rows.length,
    violations: violations.length,
  });
  expect(violations.slice(0, 10)).toEqual([]);
  expect(answers).toBeGreaterThan(rows.length);

  const kinds = (found) => [...new Set(found.map((violation) => violation.split(":")[0]))].sort();
  const { values, ids } = streams.find((stream) => stream.values[0] !== stream.values[1]);
  expect(kinds(check([{ values, ids: ids.slice(0, -1) }], rows))).toEqual(["incomplete"]);
  expect(kinds(check([{ values, ids: [ids[1], ids[0], ...ids.slice(2)] }], rows))).toEqual(["two IDs"]);
  await sql(
    `delete from idem.uri_default where id = ${ids[0]}; insert into idem.uri_default values (gen_random_uuid(), ${ids[0]}, 'urn:planted')`,
  );
  expect(kinds(check(streams, await readRows()))).toEqual(["lost", "two values"]);
});
