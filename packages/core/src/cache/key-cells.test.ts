import fc from "fast-check";
import { expect, it } from "vitest";
import { KeyCells } from "./key-cells.js";

it("holds each key until it is removed, whatever comes and goes beside it", () => {
  const steps = fc.array(fc.oneof(fc.int32Array({ minLength: 1, maxLength: 50, size: "max" }), fc.nat()), {
    maxLength: 60,
    size: "max",
  });
  const cells = new KeyCells();
  const held = [];
  fc.assert(
    fc.property(steps, (given) => {
      for (const step of given) {
        if (typeof step !== "number") held.push({ key: step, cell: cells.add(step, step.length) });
        else for (const { cell } of held.splice(step % (held.length * 2 + 1), 1)) cells.remove(cell);
      }
    }),
    { seed: 1, numRuns: 400 },
  );
  expect(held.length).toBeGreaterThan(2000);
  for (const { key, cell } of held) {
    expect(cells.holds(cell, key, key.length)).toBe(true);
    expect(cells.holds(cell, key.with(-1, key.at(-1) ^ 1), key.length)).toBe(false);
  }
});
