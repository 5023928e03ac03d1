import { context, propagation } from "@opentelemetry/api";
import { inScope, untilAborted } from "../calls/scope.js";
import { refuse } from "../errors/arguments.js";
import { IdemError } from "../errors/idem-error.js";
import type { IdemTransport } from "./transport.js";

export type Token = string | (() => string | PromiseLike<string>);

/** Sends the token with every call, and the caller's trace if the program has set OpenTelemetry up. */
export function withHeaders(
  transport: IdemTransport,
  token: Token | undefined,
  closed: AbortSignal,
): IdemTransport {
  const headers = async (signal?: AbortSignal, timeoutMs?: number): Promise<Record<string, string>> => {
    const all: Record<string, string> = {};
    propagation.inject(context.active(), all);
    const text =
      typeof token === "function" && !closed.aborted
        ? await inScope({ signal, timeoutMs: timeoutMs || undefined }, (ended) =>
            untilAborted(ask(token), ended),
          )
        : token;
    // Without this, a call after `close` would open a new connection.
    closed.throwIfAborted();
    if (!text) return all;
    if (typeof text !== "string") refuse("a token as a string, or a function that gives one", text);
    // `Headers` would refuse such a token too, but would put it in the error's message.
    if (!/^[!-~]+$/.test(text))
      throw new IdemError("invalid_argument", "a token must be ASCII, with no space or line break");
    return { ...all, authorization: `Bearer ${text}` };
  };
  return {
    binary: transport.binary,
    unary: async (method, signal, timeoutMs, _, ...rest) =>
      transport.unary(method, signal, timeoutMs, await headers(signal, timeoutMs), ...rest),
    stream: async (method, signal, timeoutMs, _, ...rest) =>
      transport.stream(method, signal, timeoutMs, await headers(signal, timeoutMs), ...rest),
  };
}

async function ask(token: Exclude<Token, string>): Promise<string> {
  try {
    return await token();
  } catch (cause) {
    throw new IdemError("unauthenticated", `the token function failed: ${cause}`, { cause });
  }
}
