import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import { noticesOf } from "./notices.js";

/**
 * These have hundreds of small modules, which would take Node a third of a command's start to load. All other packages
 * stay dependencies, which npm installs and updates.
 */
export const inlined = [
  "@bufbuild/protobuf",
  "@connectrpc/connect",
  "@connectrpc/connect-node",
  "commander",
  "kysely",
];

/** Writes the command and the server to `dir`. */
export async function bundleServer(dir) {
  const { output } = await build({
    input: {
      main: "packages/cli/dist/main.js",
      // `startWorkers` looks for this name beside itself, so every chunk is in the one folder.
      worker: "packages/server/dist/workers/worker.js",
    },
    platform: "node",
    external: new RegExp(`^(?!(@idem|${inlined.join("|")})(/|$))[@a-z][^:]*$`),
    write: false,
    // Else the SDK's cache shares a file with the built-in contexts, and every command loads their 3 MB.
    output: { codeSplitting: { groups: [{ name: "core", test: /packages.core.dist/ }] } },
  });
  const modules = output.flatMap((chunk) => chunk.moduleIds);
  replaceFiles(dir, {
    ...Object.fromEntries(output.map(({ fileName, code }) => [fileName, code])),
    "THIRD-PARTY-NOTICES": noticesOf(modules, "This folder holds code of these packages."),
  });
}

/** A file that is up to date is not touched, since a command may be starting from it. */
function replaceFiles(dir, files) {
  mkdirSync(dir, { recursive: true });
  for (const name of readdirSync(dir)) if (!(name in files)) rmSync(`${dir}/${name}`, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    const path = `${dir}/${name}`;
    if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
  }
}
