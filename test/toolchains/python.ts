import { join } from "node:path";
import { expect } from "vitest";
import { root, run } from "../support/harness.js";

export const PYTHON = join(root, ".venv/bin/python");

/** Runs Python with the packages of requirements.txt, and gives what it printed. */
export async function python(args, options) {
  const { code, stdout, stderr } = await run(args, { command: [PYTHON], cwd: root, ...options });
  expect(code, stderr).toBe(0);
  return stdout;
}
