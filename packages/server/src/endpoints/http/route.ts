import { isUtf8 } from "node:buffer";
import type { Right } from "@idem/service";
import Negotiator from "negotiator";
import type { Request } from "../../http/http-types.js";

export interface Reply {
  readonly status?: number;
  readonly headers?: Record<string, string>;
  /** `text/plain` unless given. */
  readonly type?: string;
  readonly body: string | Buffer;
}

/** What the caller may see. A route that tells of a register or a context must go by it. */
export interface Sight {
  /** Whether it may read every register. */
  readonly seesServer: boolean;
  /** Throws unless it may read all of these. */
  requireContexts(names: readonly string[]): Promise<void>;
  /** Those that it may read. Throws if there is none. */
  narrowContexts(names: readonly string[]): Promise<string[]>;
  /** What it may read of metrics in the format of Prometheus. */
  narrowMetrics(text: string): string;
}

export interface Target {
  readonly sight: Sight;
  readonly path: string;
  readonly query: URLSearchParams;
  /** Up to this many bytes of the body. */
  readonly read: (most: number) => Promise<Buffer>;
}

/** A plain HTTP route, beside the RPCs. */
export interface Route {
  readonly name: string;
  readonly right: Right;
  readonly path: RegExp;
  readonly methods: readonly string[];
  answer(target: Target, request: Request): Reply | Promise<Reply>;
}

/** A refusal with a status that no gRPC code has. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** The type that the request's `Accept` likes best, and else the first. */
export function preferredType<Type extends string>({ headers }: Request, types: readonly Type[]): Type {
  return (new Negotiator({ headers }).mediaType([...types]) ?? types[0]) as Type;
}

/** Reads a query string or a posted form. `URLSearchParams` alone turns what is not UTF-8 into U+FFFD. */
export function parseForm(text: string): URLSearchParams {
  for (const [escapes] of text.matchAll(/(?:%[\da-f]{2})+/gi)) {
    if (!isUtf8(Buffer.from(escapes.replaceAll("%", ""), "hex")))
      throw new HttpError(400, "a parameter is not percent-encoded UTF-8");
  }
  return new URLSearchParams(text);
}

export function decodePath(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new HttpError(400, 'the path is not percent-encoded UTF-8; write "%" as %25');
  }
}
