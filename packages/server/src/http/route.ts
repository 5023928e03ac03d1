import { Code, ConnectError } from "@connectrpc/connect";
import { codeToHttpStatus } from "@connectrpc/connect/protocol-connect";
import Negotiator from "negotiator";
import type { Handler, Request } from "./listen.js";

export interface Reply {
  readonly status?: number;
  readonly headers?: Record<string, string>;
  /** `text/plain` unless given. */
  readonly type?: string;
  readonly body: string;
}

/** A plain HTTP route, beside the RPCs. */
export interface Route {
  readonly name: string;
  readonly path: RegExp;
  readonly methods: readonly string[];
  answer(target: { path: string; query: URLSearchParams }, request: Request): Reply | Promise<Reply>;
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

/** Serves routes. `explain` makes an error fit to be seen. */
export function routeHandler(routes: readonly Route[], explain: (error: unknown) => ConnectError): Handler {
  const answer = async (request: Request): Promise<Reply> => {
    const [, path = "", query] = /^([^?]*)\??(.*)$/s.exec(request.url ?? "") ?? [];
    const route = routes.find((candidate) => candidate.path.test(path));
    if (!route) throw new ConnectError("there is no such route or RPC", Code.NotFound);
    if (!route.methods.includes(request.method === "HEAD" ? "GET" : (request.method ?? "")))
      return { status: 405, headers: { allow: route.methods.join(", ") }, body: "method not allowed\n" };
    return route.answer({ path, query: new URLSearchParams(query) }, request);
  };
  const refuse = (cause: unknown): Reply => {
    if (cause instanceof HttpError) return { status: cause.status, body: `${cause.message}\n` };
    const error = explain(cause);
    return { status: codeToHttpStatus(error.code), body: `${error.rawMessage}\n` };
  };
  return async (request, response) => {
    const { status = 200, headers, type = "text/plain", body } = await answer(request).catch(refuse);
    response.writeHead(status, {
      "content-type": `${type}; charset=utf-8`,
      "content-length": Buffer.byteLength(body),
      "x-content-type-options": "nosniff",
      ...headers,
    });
    response.end(request.method === "HEAD" ? "" : body);
  };
}

/** The type that the request's `Accept` likes best, and else the first. */
export function preferredType<Type extends string>({ headers }: Request, types: readonly Type[]): Type {
  return (new Negotiator({ headers }).mediaType([...types]) ?? types[0]) as Type;
}

export function decodePath(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new HttpError(400, 'the path is not percent-encoded UTF-8; write "%" as %25');
  }
}
