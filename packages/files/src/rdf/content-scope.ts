import { createHash } from "node:crypto";
import { freshScope } from "@idem/core";
import { openBytes, sizeOf } from "../bytes/open-bytes.js";

/** A scope for blank nodes: a hash of a file's content, unpacked. What can be read only once gets a fresh one. */
export async function contentScope(file: string): Promise<string> {
  if (file === "-" || file.startsWith("/dev/") || Number.isNaN(sizeOf(file))) return freshScope();
  const hash = createHash("sha256");
  for await (const chunk of (await openBytes(file, {})).chunks) hash.update(chunk);
  return hash.digest("hex").slice(0, 32);
}
