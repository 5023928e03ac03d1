import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { range, root, run, serve, tempDir } from "../support/harness.js";

it("is called by connect-go, with code generated from the protos as they are", async () => {
  const folder = tempDir();
  const succeed = async (program, ...args) => {
    const { code, stdout, stderr } = await run(args, { command: [program], cwd: folder });
    expect(code, stderr).toBe(0);
    return stdout;
  };
  await succeed("go", "mod", "init", "idem");
  await succeed("go", "get", "connectrpc.com/connect@v1.18.1", "google.golang.org/protobuf@v1.36.6");
  const local = ["go", "run", "google.golang.org/protobuf/cmd/protoc-gen-go"];
  const template = JSON.stringify({ version: "v2", plugins: [{ local, out: ".", opt: "module=idem" }] });
  await succeed(join(root, "node_modules/.bin/buf"), "generate", root, "--template", template);
  copyFileSync(join(import.meta.dirname, "connect-go.go"), join(folder, "main.go"));
  const printed = await succeed("go", "run", ".", (await serve()).url);
  expect(printed.trim().split("\n")).toEqual(range(12, (i) => `urn:go:${i}`));
}, 900_000);
