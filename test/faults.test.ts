import { expect, it } from "vitest";
import { startCitus, startCluster } from "./faults/cluster.js";
import { runFaults } from "./faults/run-faults.js";

const count = Number(process.env.FAULTS ?? 16);
const seed = Number(process.env.FAULT_SEED ?? 7);
const layouts = process.env.CITUS_BIN ? ["rows"] : ["rows", "blocks"];

it.each(layouts)(
  `keeps its promises on %s through ${count} faults, by a checker that catches planted ones`,
  {
    timeout: 120_000 + count * 20_000,
  },
  async (layout) => {
    const startDatabase = process.env.CITUS_BIN ? startCitus : startCluster;
    const { struck, counts, checker, kept, readRows } = await runFaults(startDatabase, layout, count, seed);
    console.log({ layout, seed, struck, ...counts, violations: checker.violations.length });
    expect(checker.violations.slice(0, 10)).toEqual([]);
    expect(counts.keptAnswers).toBeGreaterThan(1000);

    const { name, values, ids } = kept[0];
    const rows = (await readRows()).filter((row) => row.name === name);
    const others = rows.filter(({ id }) => BigInt(id) !== ids[0]);
    const plant = (streams, stored = rows) => {
      checker.checkKept(streams, stored);
      return checker.takeKinds();
    };
    expect(plant([{ name, values, ids: ids.slice(0, -1) }])).toEqual(["incomplete"]);
    expect(plant([{ name, values: [values[0]], ids: [ids[0] + 1n] }])).toEqual(["two IDs"]);
    expect(plant([kept[0]], [...others, { name, id: ids[0], value: "urn:planted" }])).toEqual([
      "lost",
      "two values",
    ]);
    expect(plant([], [{ name, id: 2n ** 50n, value: "urn:aborted:0" }])).toEqual(["part of a copy"]);
    checker.checkDense([1, 3].map((id) => ({ name, id })));
    expect(checker.takeKinds()).toEqual(["gap"]);
  },
);
