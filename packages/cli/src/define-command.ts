import { flagOf, type Resolved, resolveSettings, type SettingTable, variableOf } from "@idem/server/settings";
import { type Command, Option } from "commander";
import { Exit } from "./exit.js";

export interface CommandDefinition<Table extends SettingTable> {
  /** The name and the arguments, such as `create <name>`. */
  readonly usage: string;
  readonly summary: string;
  readonly flags: Table;
  readonly examples: readonly string[];
  /** Import the code here, so that a run loads only what it uses. */
  readonly run: (flags: Resolved<Table>, args: string[]) => Promise<void>;
}

/** Adds a command whose flags are settings, so that each has its `IDEM_*` variable and its check. */
export function defineCommand<Table extends SettingTable>(
  parent: Command,
  definition: CommandDefinition<Table>,
): void {
  const command = parent.command(definition.usage).description(definition.summary);
  for (const [name, { type, help, default: fallback }] of Object.entries(definition.flags)) {
    const notes = [fallback && type.placeholder && `default: ${fallback}`, variableOf(name)]
      .filter(Boolean)
      .join("; ");
    const option = new Option(
      flagOf(name) + (type.placeholder ? ` <${type.placeholder}>` : ""),
      `${help} (${notes})`,
    );
    if (type.repeatable) option.argParser((text, before?: string) => (before ? `${before}\n${text}` : text));
    command.addOption(option);
  }
  command.addHelpText(
    "after",
    `\nExamples:\n${definition.examples.map((example) => `  ${example}`).join("\n")}`,
  );
  command.action(() => {
    let flags: Resolved<Table>;
    try {
      flags = resolveSettings(definition.flags, command.opts(), process.env);
    } catch (error) {
      throw new Exit("usage", (error as Error).message);
    }
    return definition.run(flags, command.args);
  });
}
