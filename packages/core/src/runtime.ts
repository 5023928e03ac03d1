// What Node does faster or better than the web's standards, each with a stand-in for other runtimes.
// Node's modules are asked for and not imported, so that a bundler for the browser sees none of them.

const builtIn = globalThis.process?.getBuiltinModule;
export const nodeBuffers: typeof import("node:buffer") | undefined = builtIn?.("buffer");
const NodeBuffer = nodeBuffers?.Buffer;
const events = builtIn?.("events");
const AsyncResource = builtIn?.("async_hooks")?.AsyncResource;

/** Calls back once the work that is due, input and output included, has had its turn. */
export function onNextTurn(callback: () => void): void {
  if (typeof globalThis.setImmediate === "function") {
    globalThis.setImmediate(callback);
  } else if (typeof MessageChannel === "function") {
    // A browser holds a timer back for 4 ms, and for a second or more in a hidden tab, but not a message.
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", () => {
      port1.close();
      callback();
    });
    port1.start();
    port2.postMessage(undefined);
  } else {
    setTimeout(callback, 0);
  }
}

/** {@link onNextTurn} as a promise. */
export function nextTurn(): Promise<void> {
  return new Promise(onNextTurn);
}

/** Waits, or rejects with the signal's reason as soon as it aborts. */
export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, ms);
    signal?.addEventListener("abort", abort, { once: true });
  });
}

/** Keeps Node from warning of a leak when these have more than ten listeners. */
export function allowManyListeners(...targets: EventTarget[]): void {
  // With no target, Node would change the default of the whole process.
  if (targets.length > 0) events?.setMaxListeners?.(0, ...targets);
}

export interface AsyncContext {
  runInAsyncScope<Result>(task: () => Result): Result;
}

/** The caller's asynchronous context, which holds its trace, to run a task in later. */
export function captureContext(name: string): AsyncContext {
  return AsyncResource ? new AsyncResource(name) : { runInAsyncScope: (task) => task() };
}

/** How many bytes the text has in UTF-8. */
export function utf8Length(text: string): number {
  return NodeBuffer ? NodeBuffer.byteLength(text) : new TextEncoder().encode(text).length;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Bytes that text is copied into and out of, as UTF-8. */
export interface TextBytes extends Uint8Array {
  /** Writes as much of the text as fits, and returns how many bytes that took. */
  write(text: string, start?: number): number;
  toString(encoding?: "utf8", start?: number, end?: number): string;
}

/** It shares the memory. */
export function textBytes({ buffer, byteOffset, length }: Uint8Array): TextBytes {
  if (NodeBuffer) return NodeBuffer.from(buffer, byteOffset, length);
  const bytes = new Uint8Array(buffer, byteOffset, length);
  return Object.assign(bytes, {
    write: (text: string, start?: number) => encoder.encodeInto(text, bytes.subarray(start)).written,
    toString: (_?: string, start?: number, end?: number) => decoder.decode(bytes.subarray(start, end)),
  });
}
