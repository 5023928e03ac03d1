import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { served, tempDir, tempFile } from "../support/harness.js";
import { isomorphic } from "../toolchains/isomorphic.js";
import { dataPath } from "./data.js";

it("decodes the AEON ontology to the graph that was encoded, as Oxigraph judges", async () => {
  const { run } = await served();
  const dir = tempDir();
  await run(["encode", dataPath("aeon/aeon.owl"), "--output", join(dir, "g.parquet")]);
  // Oxigraph goes by the extension.
  const original = tempFile("aeon.rdf", readFileSync(dataPath("aeon/aeon.owl")));
  for (const output of ["g.nt", "g.ttl"]) {
    await run([
      "decode",
      join(dir, "g.parquet"),
      "--context",
      "linked_data,obo",
      "--output",
      join(dir, output),
    ]);
    expect(await isomorphic(original, join(dir, output))).toMatch(/^\d{4,}$/);
  }
});
