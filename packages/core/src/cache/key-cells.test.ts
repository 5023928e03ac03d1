import fc from "fast-check";
import { expect, it } from "vitest";
import { viewOf } from "../batch/bytes.js";
import { KeyCells } from "./key-cells.js";

it("holds each key until it is removed, whatever comes and goes beside it", () => {
  const steps = fc.array(fc.oneof(fc.uint8Array({ minLength: 1, maxLength: 200, size: "max" }), fc.nat()), {
    maxLength: 60,
    size: "max",
  });
  const cells = new KeyCells();
  const held = [];
  fc.assert(
    fc.property(steps, (given) => {
      for (const step of given) {
        if (typeof step !== "number") held.push({ key: step, cell: cells.add(viewOf(step), 0, step.length) });
        else for (const { cell } of held.splice(step % (held.length * 2 + 1), 1)) cells.remove(cell);
      }
    }),
    { seed: 1, numRuns: 400 },
  );
  expect(held.length).toBeGreaterThan(2000);
  for (const { key, cell } of held) {
    expect(cells.holds(cell, viewOf(Uint8Array.of(7, ...key, 7)), 1, key.length)).toBe(true);
    for (const at of [-1, cell % key.length])
      expect(cells.holds(cell, viewOf(key.with(at, key.at(at) ^ 1)), 0, key.length)).toBe(false);
  }
});
