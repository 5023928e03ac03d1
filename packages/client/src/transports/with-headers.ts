import { context, propagation } from "@opentelemetry/api";
import { IdemError } from "../idem-error.js";
import type { IdemTransport } from "./transport.js";

/** Sends the token with every call, and the caller's trace if the program has set OpenTelemetry up. */
export function withHeaders(
  transport: IdemTransport,
  token: string | (() => string) | undefined,
  closed: AbortSignal,
): IdemTransport {
  const headers = (): Record<string, string> => {
    // A transport would connect again.
    closed.throwIfAborted();
    const text = typeof token === "function" ? token() : token;
    // `Headers` would refuse it too, in words that repeat it.
    if (text && !/^[!-~]+$/.test(text))
      throw new IdemError("invalid_argument", "a token must be ASCII, with no space or line break");
    const all: Record<string, string> = text ? { authorization: `Bearer ${text}` } : {};
    propagation.inject(context.active(), all);
    return all;
  };
  return {
    unary: (method, signal, timeoutMs, _, ...rest) =>
      transport.unary(method, signal, timeoutMs, headers(), ...rest),
    stream: (method, signal, timeoutMs, _, ...rest) =>
      transport.stream(method, signal, timeoutMs, headers(), ...rest),
    close: () => transport.close?.(),
  };
}
