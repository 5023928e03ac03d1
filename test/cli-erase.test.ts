import { join } from "node:path";
import { describe, expect, it } from "vitest";
import {
  collect,
  eventually,
  served,
  session,
  sharedServer,
  start,
  tempDir,
  tempFile,
  uris,
} from "./support/harness.js";

const server = sharedServer();
let count = 0;

/** A new register with these values, and a way to run a command on it. */
async function create(values, options = {}) {
  const info = await server.idem.admin.createRegister({ name: `r${count++}`, kind: "uri", ...options });
  const register = info.kind === "json" ? server.idem.jsonText(info.name) : server.idem.uris(info.name);
  await register.registerMany(values);
  const run = (args, input) => server.run([...args, "--register", info.name], input);
  return { info, register, run };
}
const ended = (code, text) => ({ code, stderr: expect.stringContaining(text) });
const summaryOf = ({ stderr }) => JSON.parse(stderr.trim().split("\n").at(-1));

describe.each(["rows", "blocks"])("in %s", (layout) => {
  it("erase tells erased, earlier and unknown IDs apart, and so does resolve", async () => {
    const { info, run } = await create(["urn:a", "urn:b", "urn:c"], { layout });
    expect(await run(["erase", "3", "--yes"])).toMatchObject(ended(0, "for good:\n  3\turn:c\n1 erased"));
    const second = await run(["erase", "--block", "--yes", "--json"], "# mistakes\n2\n3\n\n9\n2\n");
    expect(summaryOf(second)).toMatchObject({ erased: 1, earlier: 1, unblocked: 1, unknown: 1 });
    expect(second.stderr).toMatch(
      /9 is unknown.*\n.*3 was erased already, so its value can no longer be blocked/,
    );
    expect(await run(["ingest"], "urn:b\n")).toMatchObject(ended(3, "blocked"));
    expect((await run(["erase", "--list", "--json"])).stdout).toBe(
      '{"id":3,"blocked":false}\n{"id":2,"blocked":true}\n',
    );
    expect((await server.run(["registers", "list"])).stdout).toMatch(
      new RegExp(`\t${info.name}\t.*\terased=2\n`),
    );

    expect(await run(["resolve", "9", "2"])).toMatchObject(
      ended(3, "argument:2: the ID 2 was erased; give --skip-erased"),
    );
    expect(await run(["resolve", "--column", "n", "--skip-erased"], "n,x\n2,a\n1,b\n9,c\n")).toMatchObject({
      stdout: "n,x,n_value\n2,a,\n1,b,urn:a\n9,c,\n",
      stderr: expect.stringMatching(/:2: the ID 2 was erased\n1 resolved, 1 unknown, 1 erased/),
    });
    expect((await run(["resolve", "2", "9", "--skip-erased", "--json"])).stdout).toBe(
      '{"id":2,"value":null,"erased":true}\n{"id":9,"value":null}\n',
    );
  });

  it("a list erases and blocks again after an older backup is restored, and only in its own register", async () => {
    const { info, register, run } = await create(["urn:a", "urn:b", "urn:c"], { layout });
    const backup = join(tempDir(), "monday.idem");
    await run(["backup", backup]);
    await register.register("urn:d");
    await run(["erase", "--yes"], "1\n2\tblocked\n4 blocked\n");
    const list = tempFile("erased.txt", (await run(["erase", "--list"])).stdout);

    const other = await served();
    await other.run(["restore", backup]);
    await other.idem.uris().register("urn:innocent");
    expect(await other.run(["erase", list, "--yes"])).toMatchObject(ended(3, `give --register ${info.name}`));
    const again = ["erase", list, "--register", info.name, "--yes"];
    expect(await other.run(again)).toMatchObject(ended(0, "2 erased, 1 unknown"));
    expect(await other.run(again)).toMatchObject(ended(0, "0 erased, 2 earlier, 1 unknown"));
    expect(await collect(other.idem.uris(info.name).export())).toEqual([{ id: 3n, value: "urn:c" }]);
    expect(await collect(other.idem.admin.listErasures(info))).toEqual([
      { id: 2n, blocked: true },
      { id: 1n, blocked: false },
    ]);
  });

  it("decode names an erased ID, or leaves out its statements", async () => {
    const { info, run } = await create(["urn:s", "urn:p", '"secret"', '"b"'], { layout, syntax: "term" });
    await server.idem.admin.erase(info, [3n]);
    const table = "subject\tpredicate\tobject\n1\t2\t3\n1\t2\t4\n3\t2\t3\n";
    expect(await run(["decode"], table)).toMatchObject(
      ended(3, ":2: the object 3 was erased; give --skip-erased"),
    );
    expect(await run(["decode", "--skip-erased"], table)).toMatchObject({
      stdout: '<urn:s> <urn:p> "b" .\n',
      stderr: expect.stringMatching(/^1 statements, 2 erased/),
    });
    expect(await run(["decode", "--skip-erased"], `${table}1\t2\t9\n`)).toMatchObject(
      ended(3, ":5: the object 9 is no ID"),
    );
    expect(
      await run(["decode", "--skip-erased", "--to", "turtle"], "subject,predicate,object\n1,2,3\n"),
    ).toMatchObject({ code: 0, stdout: "" });
  });

  it("a follower tells of an erasure, and its output can still be copied", async () => {
    const { info, register } = await create(['{"a":1}', "null"], { layout, kind: "json" });
    const named = ["--kind", "json", "--register", info.name];
    const follow = (...flags) =>
      start(["export", "--follow", "--limit", "3", ...named, "--url", server.url, ...flags]);
    const [text, json] = [follow(), follow("--json")];
    for (const { output } of [text, json]) await eventually(() => output.stdout).toContain("null");
    await server.run(["erase", "1", "--yes", ...named]);
    await register.register("[]");
    expect((await text.finished).stderr).toMatch(/^the ID 1 was erased\n3 exported, 1 erased/);
    expect((await json.finished).stdout).toContain('null}\n{"id":1,"erased":true}\n{"id":3,');
    const target = await create([], { kind: "json" });
    const copy = (name, { output }) =>
      server.run(["registers", "copy", name, "-", "--kind", "json"], output.stdout);
    expect((await copy(target.info.name, json)).stderr).toMatch(/:3: erasures are not copied.*\n3 copied/);
    expect(await copy(info.name, text)).toMatchObject(ended(0, "0 copied"));
  });
});

it("shows a few values, with nothing that steers a terminal, and erases none unless it is told to", async () => {
  const values = ["a\u001b[2J\n\u009b\u202e", "x".repeat(5000), ...uris(30)];
  const { register, run } = await create(values, { syntax: "any" });
  const { code, stderr } = await run(["erase", ...values.map((_, i) => i + 1), "--block"]);
  expect([code, stderr.split("\n").length]).toEqual([2, 24]);
  expect(stderr).toContain(
    `and blocks 32:\n  1\ta\\u{1b}[2J\\u{a}\\u{9b}\\u{202e}\n  2\t${"x".repeat(200)}...\n`,
  );
  expect(stderr).toMatch(/and 12 more\n.*nothing was erased; give --yes/);
  expect(await run(["erase", "1", "one", "--yes"])).toMatchObject(ended(3, '"one" is not an ID'));
  expect(await run(["erase", "1", "--list"])).toMatchObject(ended(2, "--list erases nothing"));
  expect(await run(["erase", "1", "--kind", "json", "--yes"])).toMatchObject(
    ended(1, "there is no JSON register"),
  );
  expect(await run(["erase", "--yes"])).toMatchObject(ended(0, "0 erased"));
  expect(await collect(register.export())).toHaveLength(32);
});

it("takes a column of Parquet, unless its IDs are of another register", async () => {
  const [own, other] = [await create(uris(3)), await create(uris(3))];
  const file = join(tempDir(), "ids.parquet");
  await own.run(["export", "--limit", "2", "--output", file]);
  const args = ["erase", file, "--column", "id", "--yes"];
  expect(await other.run(args)).toMatchObject(ended(3, "another ID space"));
  expect(await own.run(args)).toMatchObject(ended(0, "2 erased"));
});

it("refuses an adopted table before it asks", async () => {
  const table = `${server.schema}.old`;
  await (await session())(`create table ${table} (id bigserial primary key, uri text not null unique)`);
  await server.run(["registers", "adopt", "old", "--table", table]);
  await server.idem.uris("old").register("urn:a");
  const { code, stderr } = await server.run(["erase", "1", "--register", "old"]);
  expect([code, stderr.includes("adopted"), stderr.includes("--yes")]).toEqual([1, true, false]);
});
