// Lays built workspace packages out as one package that needs none of ours from a registry.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

const homeOf = (name) => (name === "migrations" ? name : `packages/${name}`);

export const manifestOf = (name) => JSON.parse(readFileSync(`${homeOf(name)}/package.json`, "utf8"));

/** What the packages need from others, under one key of their manifests. */
export function dependenciesOf(names, key) {
  const all = names.flatMap((name) => Object.entries(manifestOf(name)[key] ?? {}));
  return Object.fromEntries(all.filter(([name]) => !name.startsWith("@idem/")).sort());
}

/** Writes each package to `<target>/<format>/<name>`, and the contexts' sources to `<target>/data`. */
export function assemble(names, target, format, transform) {
  for (const name of names) {
    for (const file of readdirSync(`${homeOf(name)}/dist`, { recursive: true })) {
      if (!/\.(js|d\.ts)$/.test(file)) continue;
      const path = join(target, format, name, file);
      const toRelative = (_, other, entry) => {
        const main = manifestOf(other).exports[`.${entry ?? ""}`].replace("./dist/", "");
        return JSON.stringify(`./${relative(dirname(path), join(target, format, other, main))}`);
      };
      const built = readFileSync(`${homeOf(name)}/dist/${file}`, "utf8");
      const text = built.replace(/(?<=from |import\()"@idem\/(\w+)(\/[\w-]+)?"/g, toRelative);
      const written = transform(text, file);
      if (written === undefined) continue;
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, written);
    }
  }
  cpSync("packages/prefixes/data", join(target, "data"), { recursive: true });
}
