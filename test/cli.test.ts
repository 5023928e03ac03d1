import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { runProcess as run, serve, tempDir, uris } from "./support/harness.js";

// Other files run the command inside the test's process. Here the bundle starts, uses real pipes, and has to exit.

it("ingests a file in order, and gives the same IDs again", async () => {
  const { url, idem } = await serve();
  const file = join(tempDir(), "uris.txt");
  const values = [...uris(40_000), ...uris(5)];
  writeFileSync(file, `${values.join("\n")}\n`);
  const first = await run(["ingest", file, "--url", url]);
  const ids = await idem.uris().lookupMany(values);
  expect(first.stdout).toBe(values.map((value, i) => `${ids[i]}\t${value}\n`).join(""));
  expect((await run(["ingest", file], { env: { IDEM_URL: url } })).stdout).toBe(first.stdout);
});

it("creates and lists registers, and ingests JSON into one", async () => {
  const { url, schema } = await serve();
  const env = { IDEM_URL: url };
  expect((await run(["registers", "create", "events", "--kind", "json", "--gin-index"], { env })).code).toBe(
    0,
  );
  expect((await run(["registers", "list"], { env })).stdout).toContain(
    `json\tevents\tgin-index=true\t"${schema}"."json_events"\tlogged\n`,
  );
  const input = '{"a":1,"b":2}\n{"b":2,"a":1.0}\n';
  const { stdout } = await run(["ingest", "-", "--kind", "json", "--register", "events"], { env, input });
  expect(stdout).toBe('1\t{"a":1,"b":2}\n1\t{"b":2,"a":1.0}\n');
});

it("names the line of a bad value", async () => {
  const result = await run(["ingest", "-", "--url", (await serve()).url], { input: "urn:a\n\nurn:b c\n" });
  expect(result).toMatchObject({ code: 3, stderr: expect.stringContaining(":3: a space at position 5") });
});

it("says so when there is no server", async () => {
  const { url, close } = await serve();
  await close();
  expect(await run(["registers", "list", "--url", url])).toEqual({
    code: 4,
    stdout: "",
    stderr: `idem: no server at ${url}; start one with \`idem serve\`\n`,
  });
});
