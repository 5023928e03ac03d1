import { flagOf, serverSettings } from "@idem/server/settings";
import { expect, it } from "vitest";
import { createProgram } from "./create-program.js";

const leaves = (command, path = []) =>
  command.commands.length > 0
    ? command.commands.flatMap((child) => leaves(child, [...path, child.name()]))
    : [[path.join(" "), command]];

// A line may be added to this file, and never changed or removed.
it("keeps the released commands and flags", async () => {
  const lines = leaves(createProgram()).flatMap(([path, command]) => [
    `${path} ${command.usage()}`,
    ...command.options.map(({ flags }) => `${path} ${flags}`),
  ]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("../../../../test/released/flags.txt");
});

it("has each setting in the docs", async () => {
  const rows = Object.entries(serverSettings).map(([name, setting]) => {
    const choices = setting.type.placeholder?.includes("|")
      ? `: ${setting.type.placeholder.replaceAll("|", ", ")}`
      : "";
    return `| \`${flagOf(name)}\` | ${setting.default ?? ""} | ${setting.help}${choices} |`;
  });
  await expect(`# Settings

These are the flags of \`idem serve\`. Each has a variable, such as \`IDEM_POOL_SIZE\` for \`--pool-size\`, and
\`DATABASE_URL\` is read too. A flag comes before its variable. A bad value is refused at start, by name.

Write sizes as \`65536\`, \`64KiB\` or \`4MiB\`, and durations as \`500ms\`, \`30s\` or \`2h\`; a bare number is seconds.

| Flag | Default | Meaning |
| --- | --- | --- |
${rows.join("\n")}
`).toMatchFileSnapshot("../../../../docs/settings.md");
});
