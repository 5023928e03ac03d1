import { cpSync, readdirSync, rmSync } from "node:fs";
import { expect, it } from "vitest";
import { collect, range, run, runProcess, serve, tempDir, uris } from "../support/harness.js";
import { bulky, entriesOf, expectStartOf, filesOf, holds, killedAt } from "../support/mirrors.js";

async function setUp(layout) {
  const { idem, url } = await serve();
  await idem.admin.createRegister({ name: "big", kind: "uri", layout });
  const folder = tempDir();
  const erase = (ids) => idem.admin.erase({ name: "big", kind: "uri" }, ids);
  return {
    erase,
    register: idem.uris("big"),
    folder,
    args: ["mirror", folder, "--register", "big", "--url", url],
  };
}

it("a mirror is whole after a kill at each step of filling two files", { timeout: 600_000 }, async () => {
  const { register, folder, args } = await setUp("blocks");
  await register.registerMany(uris(10));
  await run(args);
  const before = tempDir();
  cpSync(folder, before, { recursive: true });
  await register.registerMany(bulky(36, "many"));
  const all = await collect(register.export());
  const sizes = new Set();
  for (let step = 0; await killedAt(step, args); step++) {
    sizes.add(await expectStartOf(all, folder));
    expect((await run(args)).code).toBe(0);
    expect([await expectStartOf(all, folder), readdirSync(folder).length]).toEqual([all.length, 2]);
    rmSync(folder, { recursive: true });
    cpSync(before, folder, { recursive: true });
  }
  expect([...sizes]).toEqual([10, expect.any(Number), all.length]);
});

it.each(["rows", "blocks"])(
  "a mirror of %s finishes an erasure after a kill at each step",
  { timeout: 600_000 },
  async (layout) => {
    const { register, erase, folder, args } = await setUp(layout);
    for (const values of [
      ["a:secret", ...bulky(5, layout)],
      ["urn:a", "z:secret"],
    ]) {
      await register.registerMany(values);
      await run(args);
    }
    const before = tempDir();
    cpSync(folder, before, { recursive: true });
    const erased = await register.lookupMany(["a:secret", "z:secret"]);
    await erase(erased);
    const all = await collect(register.export());
    const left = new Set();
    for (let step = 0; await killedAt(step, args); step++) {
      const ids = (await entriesOf(folder)).map(({ id }) => id);
      expect(ids.filter((id) => !erased.includes(id))).toEqual(all.map(({ id }) => id));
      left.add(ids.length - all.length);
      expect((await run(args)).code).toBe(0);
      expect([await expectStartOf(all, folder), holds(folder, "secret")]).toEqual([all.length, false]);
      rmSync(folder, { recursive: true });
      cpSync(before, folder, { recursive: true });
    }
    expect([...left]).toEqual([2, 1, 0]);
  },
);

it("of runs that start at once, while entries arrive, one finishes and none does harm", async () => {
  const { register, folder, args } = await setUp("rows");
  for (let round = 0; round < 4; round++) {
    await register.registerMany(bulky(3, round));
    const runs = Promise.all(range(4, () => runProcess(args)));
    for (const value of uris(100, round)) await register.register(value);
    const failed = (await runs).filter(({ code }) => code !== 0);
    expect(failed.length).toBeLessThan(4);
    for (const { stderr } of failed) expect(stderr).toContain("a later run has taken");
    const all = await collect(register.export());
    expect(await expectStartOf(all, folder)).toBeGreaterThanOrEqual(all.length - 100);
  }
  expect((await run(args)).code).toBe(0);
  expect(readdirSync(folder)).toHaveLength(filesOf(folder).length);
});
