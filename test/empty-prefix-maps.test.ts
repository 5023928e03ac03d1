import { expect, it } from "vitest";
import { served, tempFile } from "./support/harness.js";

it("takes a table whose curie_map is empty, and refuses to store such a map", async () => {
  const { run, idem } = await served();
  const table = tempFile("a.sssom.tsv", "#curie_map: {}\nsubject_id\tobject_id\nowl:Thing\turn:a\n");
  expect(await run(["ingest", table, "--column", "subject_id"])).toMatchObject({ code: 0 });
  expect(await idem.uris().resolve(1n)).toBe("http://www.w3.org/2002/07/owl#Thing");
  expect(await run(["prefixes", "import", table])).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("declares no prefix"),
  });
});
