import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { eventually, root, run, serve, start } from "./support/harness.js";
import { blocks, read, workspace } from "./support/pages.js";

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(root, "docs"))
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];

it("compiles the TypeScript of every page", async () => {
  const dir = workspace("snippets");
  for (const [i, code] of pages.flatMap((page) => blocks(page, "ts")).entries())
    writeFileSync(join(dir, `${i}.ts`), code);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2023",
    types: ["node"],
    skipLibCheck: true,
  };
  writeFileSync(join(dir, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  expect(await run(["--project", dir], { command: [join(root, "node_modules/.bin/tsc")] })).toMatchObject({
    code: 0,
    stdout: "",
  });
});

it("links only to files that exist", () => {
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, link]) => join(dirname(page), link)),
  );
  expect(links.filter((link) => !existsSync(join(root, link)))).toEqual([]);
});

it("links only to headings that exist", () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  for (const page of pages) {
    for (const [, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#([^)]+)/g))
      expect(anchorsOf(file ? join(dirname(page), file) : page), `a link in ${page}`).toContain(anchor);
  }
});

it("runs the TypeScript examples", async () => {
  const env = { IDEM_URL: (await serve()).url };
  const command = (name) => [process.execPath, join(root, `examples/typescript/dist/${name}.js`)];
  const piped = await run([], { command: command("pipeline"), env, input: '{"a":1}\n{\n{"a":1.0}\n' });
  expect(piped).toMatchObject({ code: 0, stdout: "1\n0\n1\n", stderr: expect.stringContaining("line 2: ") });
  const { output } = start(["0"], { command: command("service"), env });
  await eventually(() => output.stdout).toContain("listening");
  expect(await (await fetch(`${/http\S+/.exec(output.stdout)}/?term=GO:1`)).json()).toEqual({
    id: "1",
    uri: "http://purl.obolibrary.org/obo/GO_1",
  });
});
