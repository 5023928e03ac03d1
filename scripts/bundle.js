// Turns the output of tsc into lib/, which is what the command runs, in a checkout as in a package.
import { bundleConsole } from "./bundle/console.js";
import { bundleServer } from "./bundle/server.js";

await bundleConsole();
await bundleServer("lib");
