import { AsyncLocalStorage } from "node:async_hooks";
import { Readable, Writable } from "node:stream";

const PIPE_BYTES = 65_536;

/** The streams, environment and exit code of the run that the current code belongs to. Runs may overlap. */
const ownOfRun = new AsyncLocalStorage();
let running = 0;

// The code of a run finds these on `process`. All other code finds the real ones.
for (const name of ["stdin", "stdout", "stderr"]) {
  const { get } = Object.getOwnPropertyDescriptor(process, name);
  Object.defineProperty(process, name, { get: () => ownOfRun.getStore()?.[name] ?? get.call(process) });
}
// Node does not let `exitCode` be redefined, so the global name gets a stand-in.
const holderOf = (name, real) => ((name === "env" || name === "exitCode") && ownOfRun.getStore()) || real;
globalThis.process = new Proxy(process, {
  get: (real, name) => holderOf(name, real)[name],
  set: (real, name, value) => Reflect.set(holderOf(name, real), name, value),
});

/** Runs the command as its `main.ts` does, and gives what a parent process would see of it. */
export async function runInProcess(args, env, input) {
  const { createProgram } = await import("../../packages/cli/dist/program/create-program.js");
  const { runProgram } = await import("../../packages/cli/dist/program/run-program.js");
  const [stdout, stderr] = [recorder(), recorder()];
  const stdin = Readable.from(asFromPipe(Buffer.from(input)), { objectMode: false });
  const own = { stdin, stdout, stderr, env, exitCode: undefined };
  running++;
  const code = await ownOfRun.run(own, () => runProgram(createProgram(), args.map(String)));
  // While it is on, every promise of the process is slower.
  if (--running === 0) ownOfRun.disable();
  return { code: code ?? own.exitCode ?? 0, stdout: stdout.text(), stderr: stderr.text() };
}

function* asFromPipe(bytes) {
  for (let at = 0; at < bytes.length; at += PIPE_BYTES) yield bytes.subarray(at, at + PIPE_BYTES);
}

function recorder() {
  const chunks = [];
  const write = (chunk, _encoding, done) => {
    chunks.push(Buffer.from(chunk));
    done();
  };
  return Object.assign(new Writable({ write }), { text: () => Buffer.concat(chunks).toString() });
}
