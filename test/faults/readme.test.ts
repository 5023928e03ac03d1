import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { root, run, spawnServer, tempDir } from "../support/harness.js";
import { blocks, workspace } from "../support/pages.js";

it("runs the README's commands and its snippet, which print what it says", async () => {
  const [first, ...commands] = blocks("README.md", "sh");
  const server = await spawnServer([], {
    command: ["sh", "-c", `exec ${first}`],
    cwd: root,
    env: { IDEM_PORT: "0", IDEM_DATA_DIR: tempDir() },
  });
  const local = (code) => code.replaceAll("http://127.0.0.1:4336", server.url);
  const cwd = workspace("readme");
  symlinkSync(join(root, "examples"), join(cwd, "examples"));
  const script = join(cwd, "snippet.js");
  writeFileSync(script, local(blocks("README.md", "ts")[0]));
  const runs = [
    ...commands.map((code) => [code, ["sh", "-ec", local(code)]]),
    [blocks("README.md", "ts")[0], [process.execPath, script]],
  ];
  for (const [code, command] of runs) {
    const { stdout, stderr } = await run([], { command, cwd, env: { IDEM_URL: server.url } });
    const promised = [...code.matchAll(/(?:^# |; \/\/ )(.*?)(?:,\.\.\.\})?$/gm)].map(([, text]) => text);
    expect(promised.length).toBeGreaterThan(0);
    for (const text of promised) expect(stdout.replaceAll("\t", " "), stderr).toContain(text);
  }
});
