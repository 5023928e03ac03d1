import { expect, it } from "vitest";
import { served, tempDir } from "../support/harness.js";
import { bulky, filesOf, killedAt } from "../support/mirrors.js";
import { python } from "./python.js";

it("DuckDB reads a mirror that is empty, one that has several files, and one whose run was killed", async () => {
  const { idem, run, url } = await served();
  await idem.admin.createRegister({ name: "terms", kind: "uri", syntax: "term" });
  const folder = tempDir();
  const args = ["mirror", folder, "--register", "terms"];
  const query = `select count(id), count(distinct value), max(language) from '${folder}/*.parquet'`;
  const read = () =>
    python(["-c", "import duckdb, sys; print(duckdb.sql(sys.argv[1]).fetchall()[0])", query]);
  await run(args);
  expect(await read()).toBe("(0, 0, None)\n");
  for (const terms of [bulky(2, 1), ['"a"@en']]) {
    await idem.uris("terms").registerMany(terms);
    await run(args);
  }
  expect([filesOf(folder).length, await read()]).toEqual([2, "(65, 65, 'en')\n"]);
  await idem.uris("terms").register('"a"@fr');
  expect(await killedAt(5, [...args, "--url", url])).toBe(true);
  expect(await read()).toBe("(65, 65, 'en')\n");
  await run(args);
  expect(await read()).toBe("(66, 66, 'fr')\n");
});
