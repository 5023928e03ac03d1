import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import {
  collect,
  eventually,
  range,
  run,
  served,
  sharedServer,
  start,
  tempDir,
  uris,
} from "./support/harness.js";
import { bulky, entriesOf, expectStartOf, filesOf, holds, killedAt, tripped } from "./support/mirrors.js";

const server = sharedServer();
let count = 0;

/** A new register, and a folder for its mirror. */
async function setUp(options = {}) {
  const info = await server.idem.admin.createRegister({ name: `r${count++}`, kind: "uri", ...options });
  const folder = join(tempDir(), "new", "mirror");
  const register = info.kind === "json" ? server.idem.jsonText(info.name) : server.idem.uris(info.name);
  const args = ["mirror", folder, "--register", info.name, "--kind", info.kind, "--url", server.url];
  const fetched = async () => {
    const { code, stderr } = await run([...args, "--json"]);
    expect(code, stderr).toBe(0);
    const all = await collect(register.export());
    expect(await expectStartOf(all, folder)).toBe(all.length);
    expect(readdirSync(folder)).toHaveLength(filesOf(folder).length);
    return JSON.parse(stderr.trim().split("\n").at(-1)).fetched;
  };
  return { info, folder, register, args, fetched };
}

describe.each(["rows", "blocks"])("a mirror of %s", (layout) => {
  it("fetches only what is new, merges it with a small file, and leaves a large one alone", async () => {
    const { folder, register, fetched } = await setUp({ layout, syntax: "any" });
    const inodes = () => filesOf(folder).map((file) => statSync(file).ino);
    expect([await fetched(), filesOf(folder).length]).toEqual([0, 1]);
    await register.registerMany(["\uFEFFa", '"crc32":"00000000"', "=1\n\t😀", ...uris(6000)]);
    expect(await fetched()).toBe(6003);
    const before = inodes();
    expect([await fetched(), inodes()]).toEqual([0, before]);
    await register.registerMany(bulky(5, 1));
    expect([await fetched(), filesOf(folder).length]).toEqual([160, 1]);
    const [large] = inodes();
    for (const value of uris(2, "late")) {
      await register.register(value);
      expect([await fetched(), inodes()]).toEqual([1, [large, expect.any(Number)]]);
    }
  });

  it("takes erased values out of the files that have them, down to the last", async () => {
    const { info, folder, register, args, fetched } = await setUp({ layout, syntax: "term" });
    const inodes = () => filesOf(folder).map((file) => statSync(file).ino);
    // The least and the greatest value of a file stand in its footer.
    for (const values of [["a:secret", ...bulky(2, 1)], bulky(2, 2), ["urn:a", "z:secret"]]) {
      await register.registerMany(values);
      await fetched();
    }
    const before = inodes();
    expect([before.length, holds(folder, "a:secret"), holds(folder, "z:secret")]).toEqual([3, true, true]);
    await server.idem.admin.erase(info, [1n, 131n]);
    expect((await run(args)).stderr).toMatch(/^0 fetched, 2 erased/);
    expect(inodes().map((inode, i) => inode === before[i])).toEqual([false, true, false]);
    expect([holds(folder, "secret"), await fetched()]).toEqual([false, 0]);

    await server.idem.admin.erase(
      info,
      range(131, (i) => i + 1),
    );
    expect([await fetched(), await entriesOf(folder)]).toEqual([0, []]);
    await register.register("a:secret");
    expect(await fetched()).toBe(1);
  });

  it("gives back the IDs that a server has lost, and then goes on", async () => {
    const [first, second] = await Promise.all([served(), served()]);
    const folder = tempDir();
    const named = ["--register", "events", "--kind", "json"];
    await first.idem.admin.createRegister({ name: "events", kind: "json", layout });
    await first.idem.jsonText("events").register('{"n":1}');
    const backup = Buffer.concat(await collect(first.idem.admin.backup()));
    await first.idem.jsonText("events").registerMany(['{"n":12345678901234567890}', '"a"']);
    await first.run(["mirror", folder, ...named]);
    await second.idem.admin.restore(backup);
    await second.idem.jsonText("events").register("[]");

    const { code, stderr } = await second.run(["mirror", folder, ...named]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("has lost IDs")]);
    const copy = /`idem (registers copy .*)`/.exec(stderr)[1].split(" ");
    expect((await second.run(copy)).stderr).toMatch(/^2 copied/);
    expect((await second.run(["mirror", folder, ...named])).stderr).toMatch(/^1 fetched/);
    expect(await entriesOf(folder)).toEqual(await collect(second.idem.jsonText("events").export()));
  });
});

it("has the columns of a dictionary for terms, also after a merge, and says whose IDs they are", async () => {
  const { info, folder, register, fetched } = await setUp({ syntax: "term" });
  for (const terms of [["urn:a", '""', '"a"@en--rtl'], ["_:b"]]) {
    await register.registerMany(terms);
    await fetched();
  }
  const resolve = (name) => server.run(["resolve", folder, "--column", "id", "--register", name, "--json"]);
  const rows = (await resolve(info.name)).stdout.trim().split("\n").map(JSON.parse);
  expect(Object.keys(rows[0]).join()).toBe("id,value,term,kind,text,datatype,language,direction,id_value");
  expect(rows.map(({ kind }) => kind).sort()).toEqual(["blank", "iri", "literal", "literal"]);
  expect(rows.find(({ language }) => language)).toMatchObject({
    text: "a",
    language: "en",
    direction: "rtl",
  });
  expect((await resolve("default")).stderr).toContain("another ID space");
});

it("keeps its columns when its register becomes one of terms", async () => {
  const { info, register, args, fetched } = await setUp();
  await fetched();
  await server.idem.admin.alterRegister({ name: info.name, kind: "uri", syntax: "term" });
  await register.register('"a"');
  expect((await run(args)).stderr).toContain("only a new folder gets their columns");
  expect(await fetched()).toBe(0);
});

it("refuses another register's folder, one with other files, and a file", async () => {
  const { info, folder, args, fetched } = await setUp();
  const refusal = (code, text) => ({ code, stderr: expect.stringContaining(text) });
  expect(await server.run(["mirror", folder, "--register", "none"])).toMatchObject(refusal(1, "there is no"));
  expect(existsSync(folder)).toBe(false);
  await fetched();
  expect(await server.run(["mirror", folder])).toMatchObject(refusal(3, `give --register ${info.name}`));
  expect(await server.run(["mirror", filesOf(folder)[0]])).toMatchObject(refusal(1, "cannot write"));
  for (const name of ["a.parquet", "_a.parquet", "notes.txt"]) {
    writeFileSync(join(folder, name), "");
    expect(await run(args)).toMatchObject(refusal(3, `${name} is no file of a mirror`));
    rmSync(join(folder, name));
  }
  await server.idem.admin.dropRegister(info);
  await server.idem.admin.createRegister({ name: info.name, kind: "uri" });
  expect(await run(args)).toMatchObject(refusal(3, "may have been dropped"));
  await server.run(["export", "--output", filesOf(folder)[0]]);
  expect(await run(args)).toMatchObject(refusal(3, "lacks the metadata of a mirror"));
});

it("notices a damaged or a missing file, and fetches it again once told to", async () => {
  const { folder, register, args, fetched } = await setUp();
  for (const values of [bulky(5, 2), uris(3)]) {
    await register.registerMany(values);
    await fetched();
  }
  const [first, last] = filesOf(folder);
  const expectDamage = async (file) =>
    expect(await run(args)).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(
        `damaged: .*; .* remove ${file.slice(folder.length + 1)} and the files after`,
      ),
    });
  for (const file of [first, last]) {
    const whole = readFileSync(file);
    const flipped = (at) => whole.with(at, whole.at(at) ^ 1);
    for (const bytes of [...[0, 100, -300, -60, -6].map(flipped), whole.subarray(0, -1), ""]) {
      writeFileSync(file, bytes);
      await expectDamage(file);
    }
    writeFileSync(file, whole);
  }
  rmSync(last);
  expect(await fetched()).toBe(3);
  rmSync(first);
  await expectDamage(last);
  rmSync(last);
  expect(await fetched()).toBe(163);
});

it("is whole after a kill at each step of a merge", async () => {
  const { folder, register, args, fetched } = await setUp({ layout: "blocks" });
  await register.registerMany(uris(3));
  await fetched();
  const before = tempDir();
  cpSync(folder, before, { recursive: true });
  await register.registerMany(uris(5));
  const all = await collect(register.export());
  const sizes = [];
  // The first two steps change nothing that a reader sees.
  for (let step = 2; await killedAt(step, args); step++) {
    sizes.push(await expectStartOf(all, folder));
    expect(await fetched()).toBe(5 - sizes.at(-1));
    cpSync(before, folder, { recursive: true });
  }
  expect(sizes).toEqual([3, 3, 3, 3, 5]);
});

it("lets no run put an older file over that of a later run", async () => {
  const { register, args, fetched } = await setUp();
  await register.registerMany(uris(2));
  const earlier = start(args, tripped("pause", 0, "renameSync"));
  await eventually(() => earlier.output.stdout).toBe("paused");
  await register.registerMany(uris(4));
  expect(await fetched()).toBe(4);
  earlier.child.stdin.end();
  expect(await earlier.finished).toMatchObject({ code: 1, stderr: expect.stringContaining("a later run") });
  expect(await fetched()).toBe(0);
});
