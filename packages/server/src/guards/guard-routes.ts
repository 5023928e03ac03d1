import { Code } from "@connectrpc/connect";
import { createAsyncIterable } from "@connectrpc/connect/protocol";
import { codeToHttpStatus } from "@connectrpc/connect/protocol-connect";
import { universalResponseToNodeResponse } from "@connectrpc/connect-node";
import { HttpError, parseForm, type Reply, type Route } from "../endpoints/http/route.js";
import type { Handler } from "../http/http-types.js";
import { sightOf } from "./access/route-sight.js";
import { Visit } from "./access/visit.js";
import { explainError } from "./explain-error.js";
import type { Guards } from "./guards.js";
import { BodyReader } from "./limits/body-reader.js";

export function guardRoutes(routes: readonly Route[], guards: Guards): Handler {
  const { calls, storage, telemetry, log } = guards;
  return async (request, response) => {
    const [, path = "", query = ""] = /^([^?]*)\??(.*)$/s.exec(request.url ?? "") ?? [];
    const route = routes.find((candidate) => candidate.path.test(path));
    const visit = new Visit(request, route?.right ?? "open", guards);
    const call = calls.open(response, 1, visit.isAnonymous);
    let outcome = 0;
    telemetry.route(route?.name, request, response);
    // A body that nobody reads would else pile up, outside every limit, while the answer waits.
    if (request.method !== "POST") request.resume();
    const answer = async (): Promise<Reply> => {
      if (!route) throw new HttpError(404, "there is no such route or RPC");
      visit.admit();
      if (!route.methods.includes(request.method === "HEAD" ? "GET" : (request.method ?? "")))
        return { status: 405, headers: { allow: route.methods.join(", ") }, body: "method not allowed\n" };
      const read = async (most: number): Promise<Buffer> => {
        const body = new BodyReader(request, call);
        return body.read(most).finally(() => body.discard());
      };
      const reply = await route.answer(
        { path, query: parseForm(query), read, sight: sightOf(visit, storage) },
        request,
      );
      call.hold(reply.body.length);
      return reply;
    };
    const refuse = (cause: unknown): Reply => {
      outcome = Code.InvalidArgument;
      if (cause instanceof HttpError) return { status: cause.status, body: `${cause.message}\n` };
      const { code, rawMessage } = explainError(cause, route?.name ?? "", log);
      outcome = code;
      const headers = code === Code.Unauthenticated ? { "www-authenticate": "Bearer" } : undefined;
      return { status: codeToHttpStatus(code), headers, body: `${rawMessage}\n` };
    };

    const { status = 200, headers, type = "text/plain", body } = await answer().catch(refuse);
    visit.record(route?.name ?? "", outcome);
    request.resume();
    const bytes = typeof body === "string" ? Buffer.from(body) : body;
    const header = new Headers({
      "content-type": `${type}; charset=utf-8`,
      ...(status !== 304 && { "content-length": String(bytes.length) }),
      "x-content-type-options": "nosniff",
      ...headers,
    });
    if (response.hasHeader("vary")) header.append("vary", String(response.getHeader("vary")));
    const hasBody = request.method !== "HEAD" && status !== 304;
    const chunks = hasBody ? call.paced(createAsyncIterable([bytes])) : undefined;
    await universalResponseToNodeResponse({ status, header, body: chunks }, response).catch((error) =>
      call.destroy(error),
    );
  };
}
