// Writes two tarballs to release/: the server with its command, and the SDK.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { assemble, dependenciesOf, manifestOf } from "./assemble.js";

const names = ["core", "prefixes", "api", "service", "client"];
const sdk = "release/client";
const toCommonJs = (text) =>
  transformSync(text.replaceAll("import.meta.url", 'require("node:url").pathToFileURL(__filename)'), {
    format: "cjs",
    platform: "node",
  }).code;

rmSync("release", { recursive: true, force: true });
mkdirSync(sdk, { recursive: true });
assemble(names, sdk, "esm", (text) => text);
assemble(names, sdk, "cjs", (text, file) => (file.endsWith(".js") ? toCommonJs(text) : text));
writeFileSync(`${sdk}/cjs/package.json`, '{ "type": "commonjs" }\n');
for (const file of ["proto", "LICENSE", "NOTICE"]) cpSync(file, `${sdk}/${file}`, { recursive: true });
cpSync("docs/sdk.md", `${sdk}/README.md`);

const { version, license, engines } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.entries(manifestOf("client").exports).filter(([entry]) => entry !== "./internal");
const inFormat = (path, format) => path.replace("./dist/", `./${format}/client/`);
const manifest = {
  name: "@idem/client",
  version,
  description: "The SDK of Idem, and its library for URIs and CURIEs",
  license,
  engines,
  type: "module",
  sideEffects: false,
  main: "./cjs/client/index.js",
  exports: {
    ...Object.fromEntries(
      entries.map(([entry, path]) => [
        entry,
        { import: inFormat(path, "esm"), require: inFormat(path, "cjs") },
      ]),
    ),
    "./package.json": "./package.json",
  },
  // For projects whose module resolution does not read `exports`.
  typesVersions: {
    "*": Object.fromEntries(
      entries
        .slice(1)
        .map(([entry, path]) => [entry.slice(2), [inFormat(path, "cjs").replace(/js$/, "d.ts")]]),
    ),
  },
  dependencies: dependenciesOf(names, "dependencies"),
};
writeFileSync(`${sdk}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);

// Without pnpm's name in it, if that is who runs this, so that scripts/prepare.js does its work.
const env = { ...process.env, npm_config_user_agent: undefined };
for (const folder of [".", `./${sdk}`])
  execFileSync("npm", ["pack", "--silent", "--ignore-scripts=false", "--pack-destination=release", folder], {
    env,
    stdio: "inherit",
  });
rmSync(sdk, { recursive: true });
