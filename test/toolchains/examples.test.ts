import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { root, run, serve, tempDir } from "../support/harness.js";
import { python } from "./python.js";

it("runs the Python example", async () => {
  const generated = tempDir();
  const files = readdirSync(join(root, "proto/idem/v1")).map((file) => `proto/idem/v1/${file}`);
  await python([
    "-m",
    "grpc_tools.protoc",
    "-Iproto",
    `--python_out=${generated}`,
    `--grpc_python_out=${generated}`,
    ...files,
  ]);
  const command = [join(root, ".venv/bin/python"), join(root, "examples/python/client.py")];
  const result = await run([new URL((await serve()).url).host], { command, env: { PYTHONPATH: generated } });
  expect(result).toMatchObject({ code: 0, stdout: "[1, 2]\n[2]\n[1, <NA>, 3]\n" });
});

it("runs the Rust example", async () => {
  const result = await run(["run", "--quiet", "--", (await serve()).url], {
    command: ["cargo"],
    cwd: join(root, "examples/rust"),
  });
  expect(result.stdout, result.stderr).toBe("[1, 2]\n[2]\n[3]\n");
}, 1_200_000);
