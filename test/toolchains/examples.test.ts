import { join } from "node:path";
import { expect, it } from "vitest";
import { root, run, serve } from "../support/harness.js";
import { python } from "./python.js";

it("runs the Python example", async () => {
  const env = { PYTHONPATH: join(root, "clients/python/src") };
  expect(await python(["examples/python/add_ids.py", (await serve()).url], { env })).toBe("[1, <NA>, 2]\n");
});

it("runs the Rust example", async () => {
  const result = await run(["run", "--quiet", "--", (await serve()).url], {
    command: ["cargo"],
    cwd: join(root, "examples/rust"),
  });
  expect(result.stdout, result.stderr).toBe("[1, 2]\n[2]\n[3]\n");
}, 1_200_000);
