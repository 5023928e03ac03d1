import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import { noticesOf } from "./notices.js";

const folder = "packages/console";

/** Bundles the compiled console, and writes all its files into the one module that the server imports. */
export async function bundleConsole() {
  const { output } = await build({
    input: `${folder}/dist/main.js`,
    platform: "browser",
    write: false,
    output: { minify: true, codeSplitting: false },
  });
  const [{ code, moduleIds }] = output;
  const files = {
    "main.js": code,
    "licenses.txt": noticesOf(moduleIds, "Idem's console holds code of these packages."),
  };
  for (const name of readdirSync(`${folder}/static`))
    files[name] = readFileSync(`${folder}/static/${name}`, "utf8");

  // A server that starts meanwhile must not find half a file.
  const draft = `${folder}/dist/files.${process.pid}`;
  writeFileSync(draft, `export const files = ${JSON.stringify(files)};\n`);
  renameSync(draft, `${folder}/dist/files.js`);
}
