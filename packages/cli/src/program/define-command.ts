import { flagOf, type Resolved, resolveSettings, type SettingTable, variableOf } from "@idem/server/settings";
import { type Command, Option } from "commander";
import { Exit } from "../terminal/exit.js";

interface CommandDefinition<Table extends SettingTable, Args extends unknown[]> {
  /** The name and the arguments, such as `create <name>`. */
  readonly usage: string;
  readonly summary: string;
  readonly flags: Table;
  readonly examples: readonly string[];
  /** Imports the code, so that a run loads only what it uses. That gets the arguments, and then the flags. */
  readonly load: () => Promise<(...given: [...Args, Resolved<Table>]) => Promise<void>>;
}

/** Adds a command whose flags are settings, so that each has its `IDEM_*` variable and its check. */
export function defineCommand<Table extends SettingTable, Args extends unknown[]>(
  parent: Command,
  definition: CommandDefinition<Table, Args>,
): void {
  const command = parent.command(definition.usage).description(definition.summary);
  for (const [name, { type, help, flagOnly, default: fallback }] of Object.entries(definition.flags)) {
    const flag = flagOf(name) + (type.placeholder ? ` <${type.placeholder}>` : "");
    const shownDefault = fallback && type.placeholder ? `default: ${fallback}; ` : "";
    const option = new Option(flag, flagOnly ? help : `${help} (${shownDefault}${variableOf(name)})`);
    if (type.repeatable) option.argParser((text, before?: string) => (before ? `${before}\n${text}` : text));
    command.addOption(option);
  }
  command.addHelpText("after", `\nExamples:\n  ${definition.examples.join("\n  ")}`);
  command.action(async () => {
    let flags: Resolved<Table>;
    try {
      flags = resolveSettings(definition.flags, command.opts(), process.env);
    } catch (error) {
      throw new Exit("usage", (error as Error).message);
    }
    if (
      definition.flags.register?.default &&
      !command.opts().register &&
      !process.env[variableOf("register")]
    )
      flags = { ...flags, fallsBack: true };
    const run = await definition.load();
    await run(...(command.processedArgs as Args), flags);
  });
}
