import { isUtf8 } from "node:buffer";
import { Code } from "@connectrpc/connect";
import { createAsyncIterable } from "@connectrpc/connect/protocol";
import { codeToHttpStatus } from "@connectrpc/connect/protocol-connect";
import { universalResponseToNodeResponse } from "@connectrpc/connect-node";
import Negotiator from "negotiator";
import { isAnonymous } from "../access/access.js";
import type { Right } from "../access/rights.js";
import { explainError } from "../explain-error.js";
import type { Guards } from "../rpc/rpc-handler.js";
import { Body } from "../traffic/body.js";
import type { Handler, Request } from "./listen.js";

export interface Reply {
  readonly status?: number;
  readonly headers?: Record<string, string>;
  /** `text/plain` unless given. */
  readonly type?: string;
  readonly body: string;
}

export interface Target {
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

export function routeHandler(routes: readonly Route[], { authorize, traffic, log }: Guards): Handler {
  return async (request, response) => {
    const call = traffic.open(response, 1, isAnonymous(authorize, request));
    const [, path = "", query = ""] = /^([^?]*)\??(.*)$/s.exec(request.url ?? "") ?? [];
    const route = routes.find((candidate) => candidate.path.test(path));
    // A body that nobody reads would else pile up, outside every limit, while the answer waits.
    if (request.method !== "POST") request.resume();
    const answer = async (): Promise<Reply> => {
      if (!route) throw new HttpError(404, "there is no such route or RPC");
      authorize(request, route.right);
      if (!route.methods.includes(request.method === "HEAD" ? "GET" : (request.method ?? "")))
        return { status: 405, headers: { allow: route.methods.join(", ") }, body: "method not allowed\n" };
      const read = async (most: number): Promise<Buffer> => {
        const body = new Body(request, call);
        return body.read(most).finally(() => body.discard());
      };
      const reply = await route.answer({ path, query: parseForm(query), read }, request);
      call.hold(reply.body.length);
      return reply;
    };
    const refuse = (cause: unknown): Reply => {
      if (cause instanceof HttpError) return { status: cause.status, body: `${cause.message}\n` };
      const { code, rawMessage } = explainError(cause, route?.name ?? "", log);
      const headers = code === Code.Unauthenticated ? { "www-authenticate": "Bearer" } : undefined;
      return { status: codeToHttpStatus(code), headers, body: `${rawMessage}\n` };
    };

    const { status = 200, headers, type = "text/plain", body } = await answer().catch(refuse);
    request.resume();
    const bytes = Buffer.from(body);
    const header = new Headers({
      "content-type": `${type}; charset=utf-8`,
      "content-length": String(bytes.length),
      "x-content-type-options": "nosniff",
      ...headers,
    });
    const chunks = request.method === "HEAD" ? undefined : call.paced(createAsyncIterable([bytes]));
    await universalResponseToNodeResponse({ status, header, body: chunks }, response).catch((error) =>
      response.destroy(error),
    );
  };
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
