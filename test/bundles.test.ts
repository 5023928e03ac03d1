import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { afterAll, expect, it } from "vitest";

const resolveDir = import.meta.dirname;
const folder = mkdtempSync(join(tmpdir(), "idem-bundles-"));
afterAll(() => rmSync(folder, { recursive: true }));

const program = `
  import { discover, loadContexts, readPrefixes, validateCurie } from "@idem/client/prefixes";
  import { canonicalJson, checkUri, defaultLimits } from "@idem/core";
  const texts = ['{"a":"urn:a:"}', "a,urn:a:", "@prefix a: <urn:a:> .", "PREFIX a: <urn:a:> ASK {}", '<r xmlns:a="urn:a:"/>'];
  console.log([
    ...texts.map((text) => readPrefixes(text).expand("a:1")),
    loadContexts("obo").expand("GO:1"),
    validateCurie("GO:x"),
    discover("http://a/1").size,
    canonicalJson('{"b": "é", "a": 1}', defaultLimits),
    checkUri("a://[::1]", "uri", defaultLimits),
  ].join(" "));`;
const output = `${"urn:a:1 ".repeat(5)}http://purl.obolibrary.org/obo/GO_1 pattern_mismatch 1 {"a":1,"b":"é"} a://[::1]`;

async function withEsbuild(contents, options) {
  const built = await esbuild({ stdin: { contents, resolveDir }, bundle: true, write: false, ...options });
  expect(built.warnings).toEqual([]);
  return built.outputFiles[0].text;
}

async function withVite(contents) {
  const input = join(resolveDir, "program.js");
  const serve = (id) => (id === input ? contents : undefined);
  const plugins = [{ name: "program", resolveId: (id) => serve(id) && id, load: serve }];
  const build = { write: false, rolldownOptions: { input } };
  const built = await vite({ configFile: false, logLevel: "error", root: resolveDir, plugins, build });
  expect(built.output).toHaveLength(1);
  return built.output[0].code;
}

const forBrowser = { esbuild: (contents) => withEsbuild(contents, { minify: true }), Vite: withVite };

it.each([
  ["esm", "program.mjs"],
  ["cjs", "program.cjs"],
])("runs on Node as one file of %s", async (format, name) => {
  writeFileSync(join(folder, name), await withEsbuild(program, { platform: "node", format }));
  expect(execFileSync(process.execPath, [name], { cwd: folder, encoding: "utf8" }).trim()).toBe(output);
});

it.each(Object.entries(forBrowser))("runs with only web standards, bundled by %s", async (_, bundle) => {
  const lines = [];
  const console = { log: (line) => lines.push(line) };
  runInNewContext(await bundle(program), { console, URL, TextEncoder, TextDecoder });
  expect(lines).toEqual([output]);
});

it.each(Object.entries(forBrowser))("holds only what a program uses, bundled by %s", async (_, bundle) => {
  const using = (name) => bundle(`import { ${name} } from "@idem/client/prefixes"; console.log(${name});`);
  const marks = { contexts: "w3id.org/360-sfs", patterns: "_4dn.replicate", re2js: "error parsing regexp" };
  const partsOf = (code) => Object.keys(marks).filter((part) => code.includes(marks[part]));
  expect(gzipSync(await using("Converter")).length).toBeLessThan(10_000);
  expect(partsOf(await using("loadContexts"))).toEqual(["contexts", "patterns"]);
  expect(partsOf(await using("validateCurie"))).toEqual(["patterns", "re2js"]);
  expect(partsOf(await using("readPrefixes"))).toEqual(["re2js"]);
  expect(partsOf(await using("writePrefixes"))).toEqual([]);
});

it.each(Object.entries(forBrowser))("keeps the client within 64 kB, bundled by %s", async (_, bundle) => {
  const code = await bundle('import { createClient } from "@idem/client"; console.log(createClient);');
  expect(gzipSync(code).length).toBeLessThan(64_000);
});

it("starts `idem ingest` without loading the built-in contexts", () => {
  const lib = join(resolveDir, "../lib");
  const loaded = new Set(["main.js", readdirSync(lib).find((name) => name.startsWith("ingest-"))]);
  let code = "";
  for (const name of loaded) {
    const text = readFileSync(join(lib, name), "utf8");
    for (const [, imported] of text.matchAll(/^import .*"\.\/(.+)";$/gm)) loaded.add(imported);
    code += text;
  }
  expect(code.includes("function createClient(")).toBe(true);
  expect(code.includes("w3id.org/360-sfs")).toBe(false);
});
