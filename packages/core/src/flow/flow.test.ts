import { setImmediate } from "node:timers/promises";
import { expect, it } from "vitest";
import { Coalescer } from "./coalescer.js";
import { mapInOrder } from "./map-in-order.js";

function manualCoalescer() {
  const batches = [];
  const run = (calls, signal) =>
    new Promise((resolve) => batches.push({ calls, signal, finish: () => resolve(calls.map((n) => -n)) }));
  return { batches, coalescer: new Coalescer({ concurrency: 1, maxWeight: 2, weigh: () => 1, run }) };
}

it("starts a lone call without a timer, and gathers those that come meanwhile", async () => {
  const { batches, coalescer } = manualCoalescer();
  const results = [coalescer.submit(1)];
  await setImmediate();
  results.push(coalescer.submit(2), coalescer.submit(3), coalescer.submit(4));
  for (let i = 0; i < 3; i++) {
    await expect.poll(() => batches.length).toBe(i + 1);
    batches[i].finish();
  }
  expect(batches.map(({ calls }) => calls)).toEqual([[1], [2, 3], [4]]);
  expect(await Promise.all(results)).toEqual([-1, -2, -3, -4]);
});

it("aborts a batch only when all its callers have gone", async () => {
  const { batches, coalescer } = manualCoalescer();
  const callers = [new AbortController(), new AbortController()];
  const results = Promise.allSettled(callers.map(({ signal }, i) => coalescer.submit(i, signal)));
  await setImmediate();
  callers[0].abort("first");
  expect(batches[0].signal.aborted).toBe(false);
  callers[1].abort("second");
  expect(batches[0].signal.aborted).toBe(true);
  expect((await results).map(({ reason }) => reason)).toEqual(["first", "second"]);
});

it("maps in order, a bounded number at a time, whichever finishes first", async () => {
  const finishers = [];
  const results = mapInOrder(
    [0, 1, 2, 3],
    3,
    (n) => new Promise((resolve) => finishers.push(() => resolve(n))),
  );
  const first = results.next();
  await setImmediate();
  expect(finishers).toHaveLength(3);
  for (const finish of finishers.toReversed()) finish();
  expect([(await first).value, (await results.next()).value, (await results.next()).value]).toEqual([
    0, 1, 2,
  ]);
});
