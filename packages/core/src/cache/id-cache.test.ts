import fc from "fast-check";
import { expect, it } from "vitest";
import { batchOf } from "../batch/batch-builder.js";
import { IdCache } from "./id-cache.js";
import { RegisterCache } from "./register-cache.js";

const accesses = fc.array(fc.tuple(fc.nat(2), fc.nat(30)), { minLength: 300, maxLength: 600 });
/** Gives the ID that the cache had, and offers it one. */
function touch(cache, key, space = 1, id = 1n) {
  const batch = batchOf([key]);
  const hashes = cache.lookup(space, batch);
  const [found] = batch.ids;
  batch.ids[0] = id;
  cache.keep(space, batch, Uint32Array.of(0), hashes);
  return found;
}

it.each([{ policy: "tinylfu" }, { policy: "lru" }, { ttlMs: 1e6 }])(
  "gives no wrong ID and keeps its bounds with %j",
  (options) => {
    fc.assert(
      fc.property(fc.nat(20), fc.nat(8000), accesses, (maxEntries, maxBytes, keys) => {
        const cache = new IdCache({ maxEntries, maxBytes, ...options }, 1);
        return keys.every(([space, n]) => {
          const [key, id] = [
            `${n}`.repeat(n % 7 === 0 ? n * 20 + 1 : 3),
            2n ** 62n + BigInt(space * 100 + n),
          ];
          const found = touch(cache, key, space, id);
          return (
            (found === 0n || found === id) &&
            cache.stats.entries <= maxEntries &&
            cache.stats.bytes <= maxBytes
          );
        });
      }),
      { seed: 1, numRuns: 200 },
    );
  },
);

it("is, as LRU, the same as a Map in order of use", () => {
  fc.assert(
    fc.property(accesses, (keys) => {
      const cache = new IdCache({ maxEntries: 10, maxBytes: 1e6, policy: "lru" }, 1);
      const model = new Set();
      return keys.every(([, n]) => {
        const hit = model.delete(n);
        if (model.add(n).size > 10) model.delete(model.values().next().value);
        return Boolean(touch(cache, `${n}`)) === hit;
      });
    }),
    { seed: 1 },
  );
});

it("keeps nearly all popular entries through a scan that empties an LRU", () => {
  const popular = Array.from({ length: 100 }, (_, i) => `popular ${i}`);
  const survivors = (policy) => {
    const cache = new IdCache({ maxEntries: 200, maxBytes: 1e6, policy }, 1);
    for (let round = 0; round < 5; round++) for (const key of popular) touch(cache, key);
    for (let i = 0; i < 1000; i++) touch(cache, `once ${i}`);
    return popular.filter((key) => cache.get(1, key)).length;
  };
  expect(survivors("lru")).toBe(0);
  expect(survivors("tinylfu")).toBeGreaterThanOrEqual(95);
});

it("does not go back to an old identity on a late answer", async () => {
  const cache = new RegisterCache(new IdCache({ maxEntries: 10, maxBytes: 1e6 }));
  const batch = batchOf(["a"]);
  const answers = [
    { identity: "old", id: 7n },
    { identity: "new", id: 1n },
  ];
  cache.observe("old");
  const asked = cache.through(batch, async (missing) => {
    missing.ids[0] = answers[0].id;
    return answers.shift();
  });
  cache.observe("new");
  expect([await asked, ...batch.ids]).toEqual(["new", 1n]);
});

it("comes to an end where servers that take turns differ in the generation", async () => {
  const cache = new RegisterCache(new IdCache({ maxEntries: 10, maxBytes: 1e6 }));
  const generations = ["new", "", "new", "", "new"];
  const fetch = async (missing) => {
    if (generations.length === 0) throw new Error("it asks for ever");
    missing.ids.set(missing.texts().map(BigInt));
    return { identity: "same", generation: generations.shift() };
  };
  await cache.through(batchOf(["1"]), fetch);
  const batch = batchOf(["1", "2"]);
  expect([await cache.through(batch, fetch), ...batch.ids]).toEqual(["same", 1n, 2n]);
});

it("keeps nothing of a late answer from an old generation", async () => {
  const cache = new RegisterCache(new IdCache({ maxEntries: 10, maxBytes: 1e6 }));
  cache.observe("same", "old");
  const asked = cache.through(batchOf(["a"]), async (missing) => {
    missing.ids[0] = 7n;
    return { identity: "same", generation: "old" };
  });
  cache.observe("same", "new");
  await asked;
  expect(cache.get("a")).toBe(0n);
});

it("gives no hit of an old identity beside an answer that has none", async () => {
  const cache = new RegisterCache(new IdCache({ maxEntries: 10, maxBytes: 1e6 }));
  const answering = (identity, id) => async (missing) => {
    if (missing.text(0) !== "a") return { identity: "" };
    missing.ids[0] = id;
    return { identity };
  };
  await cache.through(batchOf(["a"]), answering("old", 7n));
  const batch = batchOf(["a", "too large"]);
  const asked = cache.through(batch, answering("new", 1n));
  cache.observe("new");
  expect([await asked, ...batch.ids]).toEqual(["new", 1n, 0n]);
});
