// npm runs this before it packs the repository, as it does to install it from git. It fills lib/.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { assemble, dependenciesOf } from "./assemble.js";

// pnpm runs it at each install too, which is a part of the build below.
if (!process.env.npm_config_user_agent?.startsWith("pnpm")) {
  const names = ["core", "prefixes", "api", "service", "client", "migrations", "server", "files", "cli"];
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  for (const key of ["dependencies", "optionalDependencies"])
    assert.deepEqual(
      manifest[key],
      dependenciesOf(names, key),
      `package.json must have the packages' ${key}`,
    );

  execSync("node scripts/setup.js && node_modules/.bin/tsc --build packages/cli", {
    stdio: ["ignore", 2, 2],
  });
  rmSync("lib", { recursive: true, force: true });
  assemble(names, "lib", "esm", (text, file) => (file.endsWith(".js") ? text : undefined));
}
