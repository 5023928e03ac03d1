import { expect, it } from "vitest";
import { PendingBatches } from "./pending-batches.js";

it("gives a rejection to its own batch alone, at its place there", () => {
  const pending = new PendingBatches<string>();
  for (const origin of ["first", "second", "third", "fourth"]) pending.add(origin);
  expect(pending.take([1n, 2n, 3n])).toEqual({ origin: "first", rejected: new Map() });
  pending.onInvalid({ index: 4, message: "bad" });
  expect(pending.take([4n, 0n])).toEqual({ origin: "second", rejected: new Map([[1, "bad"]]) });
  expect(pending.take([5n])).toEqual({ origin: "third", rejected: new Map() });
  expect(pending.locate(8)).toEqual({ origin: "fourth", place: 2 });
});
