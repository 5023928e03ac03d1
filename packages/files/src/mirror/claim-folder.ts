// Of several runs on one folder, only the latest may write. There is no lock that a killed run could leave behind: each
// run has a hidden folder for its drafts, and first deletes those of earlier runs, which then have nothing to rename.

import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { FileError } from "../errors/file-error.js";

const CLAIM = /^\.run-(\d{12})-\w{8}\.tmp$/;

/** Gives the folder for this run's drafts. While that exists, no other run changes a file. */
export function claimFolder(folder: string): string {
  const claims = (): string[] =>
    readdirSync(folder)
      .filter((name) => CLAIM.test(name))
      .sort();
  const turn = Number(CLAIM.exec(claims().at(-1) ?? "")?.[1] ?? 0) + 1;
  const own = `.run-${String(turn).padStart(12, "0")}-${crypto.randomUUID().slice(0, 8)}.tmp`;
  mkdirSync(join(folder, own));
  // Of two runs that start at once, at least one sees the other here, and both agree on which is the later.
  const all = claims();
  const isLatest = all.at(-1) === own;
  for (const name of isLatest ? all.slice(0, -1) : [own]) dropClaim(join(folder, name));
  if (!isLatest) throw takenOver(folder);
  return join(folder, own);
}

export function dropClaim(drafts: string): void {
  // Its run may start another draft meanwhile.
  rmSync(drafts, { recursive: true, force: true, maxRetries: 5 });
}

export function takenOver(folder: string): FileError {
  return new FileError(
    "output",
    `a later run has taken ${folder} over, and goes on from what this one wrote`,
  );
}
