import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createClient } from "@idem/client";

/** A version of Idem: its command and its SDK. Each has a schema of its own in the database. */
export interface Build {
  readonly name: string;
  readonly command: string;
  readonly schema: string;
  readonly createClient: typeof createClient;
  /** Of its registers `default`, unless they are of rows. */
  readonly layout?: "blocks";
  /** Flags of Node for its server. */
  readonly nodeFlags?: readonly string[];
}

export const ownBuild: Build = {
  name: "rows",
  command: fileURLToPath(new URL("../../packages/cli/bin/idem.js", import.meta.url)),
  schema: "idem",
  createClient,
};

export const blocksBuild: Build = { ...ownBuild, name: "blocks", schema: "blocks", layout: "blocks" };

/** Another checkout, which has been built. */
export async function loadBaseline(checkout: string): Promise<Build> {
  const sdk = await import(pathToFileURL(resolve(checkout, "packages/client/dist/index.js")).href);
  const command = resolve(checkout, "packages/cli/bin/idem.js");
  return { name: "baseline", command, schema: "baseline", createClient: sdk.createClient };
}
