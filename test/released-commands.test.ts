import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { collect, runOn, served } from "./support/harness.js";

// Each line has the `args` and the standard `input` of a run, and under `released` what each release's command made
// of them. A line with a `syntax` ran on an empty register of it. `keeps` names the releases whose result must still
// come, each with the flags that this takes.
const cases = readFileSync(new URL("released/commands.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line))
  .flatMap(({ args, input, syntax, released, keeps }) =>
    Object.entries(keeps).map(([release, flags]) => ({
      name: `${[...args, ...flags].join(" ")} on ${JSON.stringify(input)} gives what it did at ${release}`,
      args: [...args, ...flags],
      input,
      syntax,
      expected: released[release],
    })),
  );

async function runOnRegister(args, input, syntax) {
  const { idem, run } = await served();
  await idem.admin.createRegister({ name: "pinned", kind: "uri", syntax });
  const result = await run([...args, "--register", "pinned"], input);
  return { ...result, stored: (await collect(idem.uris("pinned").export())).map(({ value }) => value) };
}

for (const { name, args, input, syntax, expected } of cases) {
  it(name, async () => {
    const result = syntax ? await runOnRegister(args, input, syntax) : await runOn(args, input);
    expect(result).toMatchObject(expected);
  });
}
