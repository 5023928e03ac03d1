import { expect, it } from "vitest";
import { inGroups } from "./in-groups.js";

it("gives full groups, a part of one when the source stalls, and a failure after all before it", async () => {
  let resume;
  async function* source() {
    yield* [1, 2, 3];
    await new Promise((resolve) => {
      resume = resolve;
    });
    yield 4;
    throw new Error("broken");
  }
  const groups = inGroups(source(), () => 0.5);
  expect([(await groups.next()).value, (await groups.next()).value]).toEqual([[1, 2], [3]]);
  resume();
  expect((await groups.next()).value).toEqual([4]);
  await expect(groups.next()).rejects.toThrow("broken");
});
