import { readdirSync, readFileSync } from "node:fs";
import { packageOf } from "./package-of.js";

/** The licence of each package that one of these modules belongs to. */
export function noticesOf(modules, heading) {
  const packages = new Map(modules.filter(packageOf).map((module) => [packageOf(module).folder, module]));
  const notices = [...packages].map(([folder, module]) => noticeOf(folder, module)).sort();
  return [`${heading}\n`, ...notices].join(`\n${"-".repeat(80)}\n`);
}

function noticeOf(folder, module) {
  const read = (file) => readFileSync(`${folder}/${file}`, "utf8").trim();
  const { name, version, license } = JSON.parse(read("package.json"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  // Some have their licence only at the head of each module.
  const text =
    files.map(read).join("\n\n") || /^\/\/ Copyright.*(\n\/\/.*)+/m.exec(readFileSync(module, "utf8"))?.[0];
  if (!text) throw new Error(`${name} comes with no licence text, and so must be a dependency, not inlined`);
  return `${name} ${version} (${license})\n\n${text}\n`;
}
