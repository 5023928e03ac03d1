import { expect, it } from "vitest";
import { startCitus, startCluster } from "./faults/cluster.js";
import { runFaults } from "./faults/run-faults.js";

const count = Number(process.env.FAULTS ?? 16);
const seed = Number(process.env.FAULT_SEED ?? 7);

it(`keeps its promises through ${count} faults, by a checker that catches planted ones`, {
  timeout: 120_000 + count * 20_000,
}, async () => {
  const { struck, counts, checker, kept, sql, readRows } = await runFaults(
    process.env.CITUS_BIN ? startCitus : startCluster,
    count,
    seed,
  );
  console.log({ seed, struck, ...counts, violations: checker.violations.length });
  expect(checker.violations.slice(0, 10)).toEqual([]);
  expect(counts.keptAnswers).toBeGreaterThan(1000);

  const plant = async (streams) => {
    checker.checkKept(streams, await readRows());
    return checker.takeKinds();
  };
  const { name, values, ids } = kept[0];
  expect(await plant([{ name, values, ids: ids.slice(0, -1) }])).toEqual(["incomplete"]);
  expect(await plant([{ name, values: [values[0]], ids: [ids[0] + 1n] }])).toEqual(["two IDs"]);
  await sql(`update idem.uri_${name} set value = 'urn:planted' where id = ${ids[0]}`);
  expect(await plant([{ name, values, ids }])).toEqual(["lost", "two values"]);
  await sql(`delete from idem.uri_${name} where id = ${ids[0]};
    insert into idem.uri_default values (gen_random_uuid(), ${2n ** 50n}, 'urn:aborted:0')`);
  expect(await plant([])).toEqual(["part of a copy"]);
});
