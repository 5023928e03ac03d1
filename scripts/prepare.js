// npm runs this before it packs the repository, as it does to install it from git. It fills lib/.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";

const manifestOf = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));

// pnpm runs it at each install too, which is a part of the build below.
if (!process.env.npm_config_user_agent?.startsWith("pnpm")) {
  const build =
    "node scripts/setup.js && node_modules/.bin/tsc --build packages/cli packages/console && node scripts/bundle.js";
  execSync(build, { stdio: ["ignore", 2, 2] });
  cpSync("packages/prefixes/data", "lib/data", { recursive: true });

  // Only now is the bundler installed, which this module imports.
  const { inlined } = await import("./bundle/server.js");
  const parts = ["migrations", ...readdirSync("packages").map((name) => `packages/${name}`)].map(manifestOf);
  for (const key of ["dependencies", "optionalDependencies"]) {
    const needed = parts
      .flatMap((part) => Object.entries(part[key] ?? {}))
      .filter(([name]) => !name.startsWith("@idem/") && !inlined.includes(name));
    assert.deepEqual(
      manifestOf(".")[key],
      Object.fromEntries(needed.sort()),
      `package.json must have the packages' ${key}, but for those that are inlined`,
    );
  }
}
