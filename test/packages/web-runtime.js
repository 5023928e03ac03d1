// Runs the bundle named by the argument where there are the web's standards, and nothing of Node.
import { readFileSync } from "node:fs";
import vm from "node:vm";

const names = `AbortController AbortSignal ArrayBuffer DOMException Event EventTarget Headers MessageChannel
  ReadableStream Request Response TextDecoder TextEncoder URL Uint8Array atob btoa clearInterval clearTimeout
  console crypto fetch performance queueMicrotask setInterval setTimeout structuredClone`.split(/\s+/);
const context = vm.createContext(Object.fromEntries(names.map((name) => [name, globalThis[name]])));
const file = process.argv[2];
const code = readFileSync(file, "utf8");

if (file.endsWith(".cjs")) {
  vm.runInContext(`(function (module, exports) {${code}\n})({ exports: {} }, {})`, context);
} else {
  const module = new vm.SourceTextModule(code, { context });
  await module.link((name) => {
    throw new Error(`the bundle imports ${name}`);
  });
  await module.evaluate();
}
