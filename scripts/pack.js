// Writes two tarballs to release/: the server with its command, and the SDK.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { noticesOf } from "./bundle/notices.js";
import { bundleSdk, dependencies } from "./bundle/sdk.js";

const sdk = "release/client";
const read = (path) => JSON.parse(readFileSync(path, "utf8"));
const write = (path, value) => writeFileSync(`${sdk}/${path}`, `${JSON.stringify(value, null, 2)}\n`);
const root = read("package.json");
const client = read("packages/client/package.json");

const input = {};
/** A target of the workspace's `exports` as one of the package's. Each file that it names is an entry point. */
function published(target) {
  if (typeof target !== "string")
    return Object.fromEntries(Object.entries(target).map(([key, inner]) => [key, published(inner)]));
  const name = target.slice("./dist/".length, -".js".length);
  input[name] = `packages/client/${target}`;
  return { import: `./esm/${name}.js`, require: `./cjs/${name}.js` };
}
const subpaths = Object.keys(client.exports)
  .filter((path) => path !== ".")
  .map((path) => path.slice(2));
const exports = published(client.exports);
const manifest = {
  name: client.name,
  version: root.version,
  description: "The SDK of Idem, and its library for URIs and CURIEs",
  license: root.license,
  engines: root.engines,
  type: "module",
  sideEffects: false,
  main: (exports["."].node ?? exports["."]).require,
  exports: { ...exports, "./package.json": "./package.json" },
  // For projects whose module resolution does not read `exports`.
  typesVersions: { "*": Object.fromEntries(subpaths.map((name) => [name, [`./cjs/${name}.d.ts`]])) },
  dependencies: Object.fromEntries(
    dependencies.map((name) => [name, client.dependencies[name] ?? root.dependencies[name]]),
  ),
};

rmSync("release", { recursive: true, force: true });
const heading = "@idem/client holds code of these packages, in esm/inlined and cjs/inlined.";
writeFileSync(`${sdk}/THIRD-PARTY-NOTICES`, noticesOf(await bundleSdk(input, sdk), heading));
write("package.json", manifest);
write("cjs/package.json", { type: "commonjs", sideEffects: false });
for (const file of ["proto", "LICENSE", "NOTICE"]) cpSync(file, `${sdk}/${file}`, { recursive: true });
cpSync("packages/prefixes/data", `${sdk}/data`, { recursive: true });
cpSync("docs/sdk.md", `${sdk}/README.md`);

// Without pnpm's name in it, if that is who runs this, so that scripts/prepare.js does its work.
const env = { ...process.env, npm_config_user_agent: undefined };
for (const folder of [".", `./${sdk}`])
  execFileSync("npm", ["pack", "--silent", "--ignore-scripts=false", "--pack-destination=release", folder], {
    env,
    stdio: "inherit",
  });
rmSync(sdk, { recursive: true });
