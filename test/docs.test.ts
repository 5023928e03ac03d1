import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { eventually, root, run, serve, spawnServer, start, tempDir } from "./support/harness.js";

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(root, "docs"))
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];
const read = (page) => readFileSync(join(root, page), "utf8");
const blocks = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);

/** A folder in the checkout, outside every package. */
function workspace(name) {
  const dir = join(root, "dist", name);
  mkdirSync(dir, { recursive: true });
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return dir;
}

it("runs the README's commands and its snippet, which print what it says", async () => {
  const [first, ...commands] = blocks("README.md", "sh");
  const server = await spawnServer([], {
    command: ["sh", "-c", `exec ${first}`],
    cwd: root,
    env: { IDEM_PORT: "0", IDEM_DATA_DIR: tempDir() },
  });
  const local = (code) => code.replaceAll("http://127.0.0.1:4336", server.url);
  const cwd = workspace("readme");
  symlinkSync(join(root, "examples"), join(cwd, "examples"));
  const script = join(cwd, "snippet.js");
  writeFileSync(script, local(blocks("README.md", "ts")[0]));
  const runs = [
    ...commands.map((code) => [code, ["sh", "-ec", local(code)]]),
    [blocks("README.md", "ts")[0], [process.execPath, script]],
  ];
  for (const [code, command] of runs) {
    const { stdout, stderr } = await run([], { command, cwd, env: { IDEM_URL: server.url } });
    const promised = [...code.matchAll(/(?:^# |; \/\/ )(.*?)(?:,\.\.\.\})?$/gm)].map(([, text]) => text);
    expect(promised.length).toBeGreaterThan(0);
    for (const text of promised) expect(stdout.replaceAll("\t", " "), stderr).toContain(text);
  }
});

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
