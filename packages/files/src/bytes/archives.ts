import { FileError } from "../errors/file-error.js";
import type { Bytes } from "./open-bytes.js";

const isZip = (head: Buffer): boolean => head.toString("hex", 0, 4) === "504b0304";

export function isWorkbook({ name, head }: Bytes): boolean {
  return (
    isZip(head) &&
    (/\.xls[xm]$/i.test(name) || /^(\[Content_Types\]\.xml|_rels\/|xl\/|docProps\/)/.test(firstOfZip(head)))
  );
}

/** Which member of an archive is meant cannot be told, so the error shows how to pipe one in. */
export function refuseArchive({ name, head }: Bytes): void {
  const file = name === "standard input" ? "FILE" : forShell(name);
  const refuse = (format: string, command: string, first: string): never => {
    const member = /^[^\p{Cc}]*[^/\p{Cc}]$/u.test(first) ? forShell(first) : "MEMBER";
    throw new FileError(
      "input",
      `${name} is a ${format} archive; pipe a member in, as in: ${command} ${file} ${member} | idem ...`,
    );
  };
  if (head.toString("hex", 0, 4) === "d0cf11e0" || (isZip(head) && firstOfZip(head) === "mimetype"))
    throw new FileError(
      "input",
      `${name} is a spreadsheet that cannot be read; save it as .xlsx or .csv, with no password`,
    );
  if (isZip(head)) refuse("ZIP", "unzip -p", firstOfZip(head));
  if (/^ustar( {2})?\0/.test(head.toString("latin1", 257, 265))) {
    const isFile = head.toString("latin1", 156, 157) === "0";
    refuse("tar", "tar -xOf", isFile ? (head.toString("utf8", 0, 100).split("\0")[0] as string) : "");
  }
}

function firstOfZip(head: Buffer): string {
  return head.length < 30 ? "" : head.toString("utf8", 30, 30 + head.readUInt16LE(26));
}

function forShell(word: string): string {
  return /^[\w./][\w./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
