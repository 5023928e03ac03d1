import { expect, it } from "vitest";
import { sampleOf } from "./samples.js";

const snapshot = (time, registered, hits, misses) => ({
  time,
  stats: {
    registers: registered.map((count) => ({ valuesRegistered: count, valuesCreated: count / 2 })),
    cache: { hits, misses },
    pool: { active: 2, waiting: 1 },
  },
});

it("gives the rates between two snapshots, of all registers", () => {
  expect(sampleOf(snapshot(1000, [100, 0], 90, 10), snapshot(3000, [300, 200], 100, 40))).toEqual({
    time: 3000,
    registered: 200,
    created: 100,
    hitRate: 0.25,
    active: 2,
    waiting: 1,
  });
});

it("gives no rate at first or across a restart, and no hit rate while nothing is asked", () => {
  const before = snapshot(0, [100], 5, 5);
  const gauges = { time: 1000, active: 2, waiting: 1 };
  expect(sampleOf(undefined, snapshot(1000, [100], 5, 5))).toEqual(gauges);
  expect(sampleOf(before, snapshot(1000, [10], 1, 1))).toEqual(gauges);
  expect(sampleOf(before, snapshot(1000, [100], 5, 5))).toEqual({ ...gauges, registered: 0, created: 0 });
});
