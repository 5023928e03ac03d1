import { createInterface } from "node:readline/promises";
import { Exit } from "./exit.js";
import { note } from "./print.js";

/** Says what is about to be lost, and goes on only after `--yes`, or once the user has typed its name. */
export async function confirm(loss: string, name: string, yes: boolean, done = "dropped"): Promise<void> {
  note(loss);
  if (yes) return;
  // What is to be lost may have been typed in, up to the end of the input.
  if (!process.stdin.isTTY || !process.stdin.readable)
    throw new Exit("usage", `nothing was ${done}; give --yes to go on`);
  const terminal = createInterface(process.stdin, process.stderr);
  const answer = await terminal.question(`Type "${name}" to go on: `).catch(() => "");
  terminal.close();
  if (answer.trim() !== name) throw new Exit("failure", `nothing was ${done}`);
}
