import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { idemCommand, root, run, serve, tempDir } from "../support/harness.js";
import { read } from "../support/pages.js";
import { python } from "./python.js";

it("runs the worked example, which prints what it says", async () => {
  const { url } = await serve();
  const cwd = tempDir();
  cpSync(join(root, "examples/garden"), cwd, { recursive: true });
  const env = { IDEM_URL: url, PYTHONPATH: join(root, "clients/python/src") };
  const idem = `idem() { "${idemCommand.join('" "')}" "$@"; }\n`;
  const blocks = [...read("docs/example.md").matchAll(/(?:as `(\S+)`:\n\n)?^```(\w+)\n(.*?)^```/gms)];
  expect(blocks).toHaveLength(6);
  for (const [, file, language, code] of blocks) {
    const promised = [...code.matchAll(/^# (.*\n)/gm)].map(([, line]) => line).join("");
    if (file) writeFileSync(join(cwd, file), code);
    else if (language === "python")
      expect(await python(["-c", code.replace("http://127.0.0.1:4336", url)], { cwd, env })).toBe(promised);
    else
      expect(await run(["-ec", idem + code], { command: ["sh"], cwd, env })).toMatchObject({
        code: 0,
        stderr: expect.stringContaining(promised.trim()),
      });
  }
});
