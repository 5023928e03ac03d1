import { type BigIntStats, statSync } from "node:fs";

/**
 * What is at a path, if anything. Node 20 resolves the next import wrongly after a plain `statSync` of a pipe, as its
 * `realpathSync` reads what that has left behind. The `bigint` kind leaves its result elsewhere.
 */
export function lookAt(path: string): BigIntStats | undefined {
  return statSync(path, { bigint: true, throwIfNoEntry: false });
}

export function isFolder(path: string): boolean {
  try {
    return lookAt(path)?.isDirectory() === true;
  } catch {
    // The error is reported later, when the file is opened.
    return false;
  }
}

export function isSameFile(a: string, b: string): boolean {
  try {
    const [first, second] = [lookAt(a), lookAt(b)];
    return first?.isFile() === true && first.ino === second?.ino && first.dev === second.dev;
  } catch {
    // The error is reported later, when the file is opened.
    return false;
  }
}
