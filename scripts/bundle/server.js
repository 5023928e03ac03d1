import { build } from "rolldown";

/** Writes our own packages to `dir`. All others stay dependencies, which npm installs and updates. */
export async function bundleServer(dir) {
  await build({
    input: {
      main: "packages/cli/dist/main.js",
      // `startWorkers` looks for this name beside itself, so every chunk is in the one folder.
      worker: "packages/server/dist/workers/worker.js",
    },
    platform: "node",
    external: /^(?!@idem\/)[@a-z][^:]*$/,
    output: { dir, cleanDir: true },
  });
}
