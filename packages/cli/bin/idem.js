#!/usr/bin/env node
import { existsSync } from "node:fs";

// A checkout has the workspace's build, and a package the bundle that scripts/prepare.js made.
const isCheckout = existsSync(new URL("../src", import.meta.url));
await import(isCheckout ? "../dist/main.js" : "../../../lib/main.js");
