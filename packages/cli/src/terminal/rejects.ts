import { openSync, writeFileSync } from "node:fs";
import { isSameFile, toField } from "@idem/files";
import { Exit } from "./exit.js";
import type { Report } from "./report.js";

export type Reject = (name: string, line: number, cause: string, text: string) => void;

/** Counts each bad record, and tells of it in the file at `path`, or else on standard error. */
export function openRejects(path: string | undefined, inputs: string[], report: Report<string>): Reject {
  const write = path ? openFile(path, inputs) : (text: string) => report.note(text);
  return (name, line, cause, text) => {
    write(`${name}:${line}\t${cause}\t${toField(text)}`);
    (report.counts.rejected as number)++;
  };
}

function openFile(path: string, inputs: string[]): (text: string) => void {
  if (inputs.some((file) => isSameFile(file, path))) throw new Exit("usage", "--rejects names an input file");
  try {
    const file = openSync(path, "w");
    return (text) => writeFileSync(file, `${text}\n`);
  } catch (error) {
    throw new Exit("failure", `cannot write --rejects: ${(error as Error).message}`);
  }
}
