import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build as esbuild } from "esbuild";
import { createLogger, build as vite } from "vite";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { serve, tempDir } from "../support/harness.js";
import { install, sdkTarball, succeed } from "./project.js";

const project = mkdtempSync(join(tmpdir(), "idem-test-"));
beforeAll(() => install(project, sdkTarball, "--ignore-scripts"));
afterAll(() => rmSync(project, { recursive: true }));

/** For each entry point: what a program takes from it, what it does, and what that gives. */
const programs = {
  "": {
    names: "createClient",
    body: `const idem = createClient({ url });
      await idem.prefixes().store([{ prefix: "a", namespace: "urn:a:" }]);
      return [await idem.curies().register("a:1"), (await idem.prefixes().load()).expand("a:1")];`,
    output: "1,urn:a:1",
  },
  "/proto": { names: "UriService", body: "return UriService.typeName;", output: "idem.v1.UriService" },
  "/prefixes": {
    names: "loadContexts, readPrefixes, validateCurie",
    body: `const texts = ['{"a":"urn:a:"}', "a,urn:a:", "@prefix a: <urn:a:> .", "PREFIX a: <urn:a:> ASK {}", '<r xmlns:a="urn:a:"/>'];
      return [texts.map((text) => readPrefixes(text).expand("a:1")), loadContexts(["obo"]).expand("GO:1"), validateCurie("GO:x")];`,
    output: `${"urn:a:1,".repeat(5)}http://purl.obolibrary.org/obo/GO_1,pattern_mismatch`,
  },
  "/grpc": {
    names: "grpcTransport",
    alsoTakes: { "": "createClient" },
    body: `return createClient({ transport: grpcTransport({ urls: [url] }) }).uris().register("urn:a");`,
    output: "1",
  },
  "/testing": {
    names: "createMemoryClient",
    body: `const idem = createMemoryClient();
      return [await idem.json().register({ a: "é" }), (await idem.prefixes("obo").load()).expand("GO:1")];`,
    output: "1,http://purl.obolibrary.org/obo/GO_1",
  },
};

/** Each makes one file, warns of nothing, and is told only the platform and the format. */
const bundlers = {
  async esbuild(input, platform, format, minify = false) {
    const options = { entryPoints: [input], bundle: true, write: false, platform, format, minify };
    const { warnings, outputFiles } = await esbuild(options);
    expect(warnings).toEqual([]);
    return outputFiles[0].text;
  },
  async Vite(input, platform, format) {
    const warnings = [];
    const warn = (text) => /chunks are larger/.test(text) || warnings.push(text);
    const { output } = await vite({
      root: project,
      configFile: false,
      logLevel: "warn",
      customLogger: { ...createLogger("silent"), warn, warnOnce: warn },
      // For Node it would else bundle no package at all.
      ssr: { noExternal: true },
      build: { write: false, ssr: platform === "node", rolldownOptions: { input, output: { format } } },
    });
    expect(warnings).toEqual([]);
    expect(output).toHaveLength(1);
    return output[0].code;
  },
};

function writeProgram(syntax, imports, rest) {
  const lines = Object.entries(imports).map(([entry, names]) =>
    syntax === "import"
      ? `import { ${names} } from "@idem/client${entry}";`
      : `const { ${names} } = require("@idem/client${entry}");`,
  );
  const file = join(project, syntax === "import" ? "main.mjs" : "main.cjs");
  writeFileSync(file, [...lines, rest].join("\n"));
  return file;
}

it("has a program for every entry point", () => {
  const { exports } = JSON.parse(readFileSync(join(project, "node_modules/@idem/client/package.json")));
  expect(Object.keys(exports)).toEqual([
    ...Object.keys(programs).map((entry) => `.${entry}`),
    "./package.json",
  ]);
});

it("installs at most 10 packages and 18 MB", async () => {
  const { packages } = JSON.parse(readFileSync(join(project, "node_modules/.package-lock.json")));
  expect(Object.keys(packages).length).toBeLessThanOrEqual(10);
  expect(Number.parseInt(await succeed(project, "du", "-sk", "node_modules"), 10)).toBeLessThan(18 * 1024);
});

it("has the licence of each package that it inlines", () => {
  const sdk = join(project, "node_modules/@idem/client");
  const notices = readFileSync(join(sdk, "THIRD-PARTY-NOTICES"), "utf8");
  const files = readdirSync(join(sdk, "esm/inlined"), { recursive: true }).filter((path) =>
    path.endsWith(".js"),
  );
  const inlined = files.map((path) => path.slice(0, -".js".length));
  expect(inlined).toContain("@grpc/grpc-js");
  for (const name of inlined) expect(notices).toMatch(new RegExp(`^${name} [\\d.]+ \\(.+\\)\\n\\n.`, "m"));
});

describe.each(Object.entries(bundlers))("bundled by %s", (_, bundle) => {
  const forms = [
    ["import", "esm"],
    ["import", "cjs"],
    ["require", "cjs"],
  ];
  const cases = Object.keys(programs).flatMap((entry) =>
    (entry === "/grpc" ? ["node"] : ["node", "browser"]).flatMap((platform) =>
      forms.map((form) => [entry, platform, ...form]),
    ),
  );

  it.each(cases)("@idem/client%s runs alone: %s, from %s to %s", async (entry, platform, syntax, format) => {
    const { names, alsoTakes, body, output } = programs[entry];
    const url = body.includes("url") ? (await serve()).url : "";
    const rest = `(async (url) => { ${body} })("${url}").then((result) => console.log(String(result)));`;
    const code = await bundle(writeProgram(syntax, { [entry]: names, ...alsoTakes }, rest), platform, format);

    const folder = tempDir();
    const file = format === "esm" ? "bundle.mjs" : "bundle.cjs";
    writeFileSync(join(folder, file), code);
    const runtime =
      platform === "node" ? [] : ["--experimental-vm-modules", join(import.meta.dirname, "web-runtime.js")];
    expect(await succeed(folder, process.execPath, ...runtime, file)).toBe(`${output}\n`);
  });

  const using = (entry, name, platform = "browser") =>
    bundle(writeProgram("import", { [entry]: name }, `console.log(${name});`), platform, "esm", true);

  it.each([
    ["Converter", 10_000, "/prefixes"],
    ["createClient", 65_500, ""],
  ])("%s is within %d bytes, gzipped", async (name, most, entry) => {
    expect(gzipSync(await using(entry, name)).length).toBeLessThan(most);
  });

  const marks = { contexts: "w3id.org/360-sfs", patterns: "_4dn.replicate", grpc: "grpc.lb.ring_hash" };
  it.each([
    ["createClient", [], ""],
    ["grpcTransport", ["grpc"], "/grpc"],
    ["readPrefixes", [], "/prefixes"],
    ["validateCurie", ["patterns"], "/prefixes"],
    ["loadContexts", ["contexts", "patterns"], "/prefixes"],
  ])("%s brings in %j of the large parts", async (name, parts, entry) => {
    const code = await using(entry, name, "node");
    expect(Object.keys(marks).filter((part) => code.includes(marks[part]))).toEqual(parts);
  });
});
