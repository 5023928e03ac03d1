import { createInterface } from "node:readline/promises";
import { Exit } from "./exit.js";
import { note } from "./print.js";

/** Says what is about to be lost, and goes on only after `--yes`, or once the user has typed its name. */
export async function confirm(loss: string, name: string, yes: boolean): Promise<void> {
  note(loss);
  if (yes) return;
  if (!process.stdin.isTTY) throw new Exit("usage", "nothing was dropped; give --yes to go on");
  const terminal = createInterface(process.stdin, process.stderr);
  const answer = await terminal.question(`Type "${name}" to go on: `).catch(() => "");
  terminal.close();
  if (answer.trim() !== name) throw new Exit("failure", "nothing was dropped");
}
