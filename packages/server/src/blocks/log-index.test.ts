import { batchOf } from "@idem/core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { hashWith } from "./block.js";
import { HashIndex } from "./hash-index.js";
import { LogIndex } from "./log-index.js";
import { planAppend } from "./plan-append.js";
import { parseHashKey } from "./sip-hash.js";

const key = parseHashKey("00112233445566778899aabbccddeeff");

it("numbers hashes as a Map does, though most of their words are the same", () => {
  const word = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer());
  const numbersAlike = (hashes, parts) => {
    const [index, map] = [new HashIndex(parts), new Map()];
    for (const hash of hashes) {
      expect(index.find(Int32Array.from(hash), 0)).toBe(map.get(hash.join()) ?? -1);
      if (!map.has(hash.join())) map.set(hash.join(), map.size);
      expect(index.add(Int32Array.from(hash), 0)).toBe(map.get(hash.join()));
    }
  };
  const lists = fc.array(fc.tuple(word, word, word, word), { maxLength: 600, size: "max" });
  fc.assert(fc.property(lists, fc.constantFrom(1, 4, 1024), numbersAlike), { seed: 2, numRuns: 20 });
});

it("gives the IDs of a Map through commits that fail, skips, and readers that lag or overlap", async () => {
  const step = fc.record({
    server: fc.nat(1),
    values: fc.array(
      fc.nat(3000).map((n) => `urn:${"x".repeat(n % 7 ? 0 : n)}:${n}`),
      { maxLength: 400, size: "max" },
    ),
    outcome: fc.constantFrom("committed", "committed", "failed", "unknown"),
    skip: fc.constantFrom(0n, 0n, 0n, 2n ** 32n - 100n),
    rereads: fc.nat(5),
  });
  const agrees = async (steps) => {
    const [log, map, servers] = [[], new Map(), [new LogIndex(key), new LogIndex(key)]];
    let floor = 0n;
    for (const { server, values, outcome, skip, rereads } of steps) {
      const index = servers[server];
      const from = Math.max(0, log.findIndex(({ stamp }) => stamp === index.last?.stamp) + 1 - rereads);
      await Promise.all([1, 2].map(() => index.extend(log[from - 1], log.slice(from))));
      floor += skip;
      const append = planAppend({ key, kind: "uri" }, index, await hashWith(key, batchOf(values)), floor);
      if (outcome === "failed") continue;
      log.push(...append.blocks);
      for (const value of values) if (!map.has(value)) map.set(value, ++floor);
      expect([...append.ids]).toEqual(values.map((value) => map.get(value)));
      if (outcome === "committed") await index.extend(append.after, append.blocks, true);
    }

    const opened = new LogIndex(key);
    await opened.extend(undefined, log);
    const all = await hashWith(key, batchOf([...map.keys(), "urn:unknown"]));
    opened.find(all);
    expect(all.ids.some(Boolean)).toBe(false);
    opened.confirm(opened.size);
    opened.find(all);
    expect([[...all.ids], opened.damage, opened.hasRepeats]).toEqual([
      [...map.values(), 0n],
      undefined,
      false,
    ]);
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { maxLength: 12, size: "max" }), agrees), {
    seed: 3,
    numRuns: 25,
  });
});

it("plans on top of a commit that is under way", async () => {
  const index = new LogIndex(key);
  const plan = async (values, previous) =>
    planAppend({ key, kind: "uri" }, index, await hashWith(key, batchOf(values)), 10n, previous);
  const first = await plan(["urn:a", "urn:b"]);
  const second = await plan(["urn:c", "urn:a", "urn:c"], first);
  expect([[...second.ids], second.after.stamp, second.blocks[0].place]).toEqual([
    [13n, 11n, 13n],
    first.blocks[0].stamp,
    2n,
  ]);
});

it("takes no block of a log that has gone another way", async () => {
  const index = new LogIndex(key);
  const plan = async (value) =>
    planAppend({ key, kind: "uri" }, index, await hashWith(key, batchOf([value])), 0n);
  const [kept, lost] = [await plan("urn:kept"), await plan("urn:lost")];
  await index.extend(undefined, kept.blocks);
  await index.extend(lost.blocks[0], (await plan("urn:later")).blocks);
  expect([index.size, index.last.stamp]).toEqual([1, kept.blocks[0].stamp]);
});
