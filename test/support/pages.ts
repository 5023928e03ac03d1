import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { root } from "./harness.js";

export const read = (page) => readFileSync(join(root, page), "utf8");
export const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);

/** A folder in the checkout, outside every package. */
export function workspace(name) {
  const dir = join(root, "dist", name);
  mkdirSync(dir, { recursive: true });
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return dir;
}
