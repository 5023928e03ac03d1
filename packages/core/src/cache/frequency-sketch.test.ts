import fc from "fast-check";
import { expect, it } from "vitest";
import { FrequencySketch } from "./frequency-sketch.js";

it("counts up to 15 as a Map does, while it has room", () => {
  const counts = fc.uniqueArray(fc.tuple(fc.integer(), fc.nat(20)), { selector: ([hash]) => hash });
  fc.assert(
    fc.property(counts, (given) => {
      const sketch = new FrequencySketch(10_000);
      for (const [hash, times] of given) for (let i = 0; i < times; i++) sketch.count(hash);
      for (const [hash, times] of given) expect(sketch.estimate(hash)).toBe(Math.min(15, times));
    }),
    { seed: 1 },
  );
});
