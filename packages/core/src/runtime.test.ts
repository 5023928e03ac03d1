import { getEventListeners } from "node:events";
import { afterEach, describe, expect, it, vi } from "vitest";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.resetModules();
});

describe.each([
  ["Node", []],
  ["a browser", ["process", "setImmediate"]],
  ["a runtime with only timers", ["process", "setImmediate", "MessageChannel"]],
])("on %s", (_, missing) => {
  async function load() {
    vi.resetModules();
    for (const name of missing) vi.stubGlobal(name, name === "process" ? without(process) : undefined);
    return await import("./index.js");
  }
  const without = (node: object) => Object.create(node, { getBuiltinModule: { value: undefined } });

  it("counts, canonicalises and caches text of any script", async () => {
    const { utf8Length, canonicalJson, defaultLimits, IdCache, batchOf } = await load();
    expect(utf8Length("aé€😀\ud800")).toBe(13);
    expect(canonicalJson('{"b": "é😀", "a": 1}', defaultLimits)).toBe('{"a":1,"b":"é😀"}');
    expect(canonicalJson("[ true ]", defaultLimits)).toBe("[true]");
    const cache = new IdCache({ maxEntries: 10, maxBytes: 1e6 }, 1);
    const batch = batchOf(["\ufeffa", "€".repeat(9000)]);
    const hashes = cache.lookup(1, batch);
    batch.ids.set([6n, 7n]);
    cache.keep(1, batch, Uint32Array.of(0, 1), hashes);
    expect(batch.texts().map((text) => cache.get(1, text))).toEqual([6n, 7n]);
  });

  it("gathers the calls of one turn", async () => {
    const { Coalescer, nextTurn } = await load();
    const run = vi.fn(async (calls: number[]) => calls);
    const coalescer = new Coalescer({ concurrency: 1, maxWeight: 9, weigh: () => 1, run });
    const first = coalescer.submit(1, new AbortController().signal);
    await Promise.resolve();
    expect(await Promise.all([first, coalescer.submit(2), nextTurn()])).toEqual([1, 2, undefined]);
    expect(run).toHaveBeenCalledOnce();
  });

  it("sleeps until the time is up or the signal aborts, and leaves no listener", async () => {
    const { sleep } = await load();
    const controller = new AbortController();
    await sleep(1, controller.signal);
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
    const long = sleep(60_000, controller.signal);
    controller.abort("enough");
    await expect(long).rejects.toBe("enough");
    await expect(sleep(60_000, controller.signal)).rejects.toBe("enough");
  });
});
