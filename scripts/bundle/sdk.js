import { builtinModules } from "node:module";
import { relative, resolve } from "node:path";
import { rolldown } from "rolldown";
import { esmExternalRequirePlugin } from "rolldown/plugins";
import { dts } from "rolldown-plugin-dts";
import { packageOf } from "./package-of.js";

/**
 * What a program may share with the SDK (messages, transports and the trace), and saxes, which comes with no
 * licence text to pass on. The rest is inlined: that installs only what is used, and spares a user's bundler
 * the `require` of Node's modules, which esbuild cannot turn into ESM.
 */
export const dependencies = ["@bufbuild/protobuf", "@connectrpc/connect", "@opentelemetry/api", "saxes"];

const external = [/^node:/, ...dependencies.map((name) => new RegExp(`^${name}(/|$)`))];

/** Writes `dir`/esm and `dir`/cjs from entry points by name, and gives the paths of all that went in. */
export async function bundleSdk(input, dir) {
  const code = await rolldown({
    input,
    external,
    platform: "neutral",
    preserveEntrySignatures: "allow-extension",
    resolve: { mainFields: ["module", "main"] },
    // No `require` may be left in ESM: it needs `import.meta.url`, which a bundle in CommonJS has not.
    plugins: [esmExternalRequirePlugin({ external: builtinModules }), grpcJs("index.js")],
  });
  const types = await rolldown({
    input: Object.fromEntries(
      Object.entries(input).map(([name, path]) => [name, path.replace(/js$/, "d.ts")]),
    ),
    external,
    plugins: [grpcJs("index.d.ts"), dts({ dtsInput: true, tsconfig: false })],
  });
  const entries = Object.values(input).map((path) => resolve(path));
  const name = (module) => (entries.includes(module) ? null : chunkOf(module));
  const layout = {
    codeSplitting: { groups: [{ name, debugName: "modules" }], includeDependenciesRecursively: false },
    chunkFileNames: "[name].js",
    minifyInternalExports: false,
  };
  const chunks = [];
  for (const format of ["esm", "cjs"]) {
    const folder = `${dir}/${format}`;
    const written = await code.write({ ...layout, dir: folder, format });
    const declared = await types.write({ dir: folder, chunkFileNames: "types/[name]-[hash].js" });
    chunks.push(...written.output, ...declared.output);
  }
  return chunks.flatMap((chunk) => chunk.moduleIds ?? []);
}

/**
 * Each module of ours keeps a file of its own, since a user's bundler drops whole files more surely than parts
 * of one. An inlined package is one file, since its modules may import each other in circles.
 */
function chunkOf(module) {
  const inlined = packageOf(module);
  if (inlined) return `inlined/${inlined.name}`;
  const [top, ...rest] = relative(".", module).split(/[\\/]/);
  if (top === "packages") return rest.join("/").replace(/dist\/|\.js$/g, "");
  // What is left stands between grpc-js and the rest.
  return "inlined/@grpc/grpc-js";
}

/** Gives the SDK grpc-js by way of the file of this name in ./grpc-js, and leaves out its loader of protos. */
function grpcJs(file) {
  const folder = resolve(import.meta.dirname, "grpc-js");
  const handler = (id, importer) => {
    if (id === "@grpc/proto-loader") return resolve(folder, "no-proto-loader.cjs");
    if (id === "@grpc/grpc-js" && !importer.startsWith(folder)) return resolve(folder, file);
  };
  return { name: "grpc-js", resolveId: { order: "pre", handler } };
}
