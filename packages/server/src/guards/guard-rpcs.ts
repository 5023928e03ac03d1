import { Code, type ConnectError, createConnectRouter, createContextValues } from "@connectrpc/connect";
import type { UniversalHandler } from "@connectrpc/connect/protocol";
import {
  compressionGzip,
  universalRequestFromNodeRequest,
  universalResponseToNodeResponse,
} from "@connectrpc/connect-node";
import type { Turn } from "@idem/service";
import { addServices, createdKey, type Right, type Service, turnKey } from "@idem/service";
import type { Handler, Request, Response } from "../http/http-types.js";
import { ruleOf } from "./access/rpc-rules.js";
import { RpcVisit } from "./access/rpc-visit.js";
import { ArrivalOrder } from "./arrival-order.js";
import { explainError } from "./explain-error.js";
import { guardAnswers, rpcKey, streamsAnswers } from "./guard-answers.js";
import type { Guards } from "./guards.js";
import { RequestReader, stoppingError } from "./limits/request-reader.js";
import { mendLongDeadlines } from "./long-deadlines.js";
import { withPlainStatusMessage } from "./plain-status-message.js";

/** Streams may fill half of the room for work in flight, as they can hold it for long. */
const STREAM_SHARE = 0.5;

/** Serves RPCs in gRPC, gRPC-Web and Connect, and hands any other path to `fallback`. */
export function guardRpcs(services: readonly Service[], fallback: Handler, guards: Guards): Handler {
  const { maxMessageBytes } = guards.settings;
  const jsonOptions = {
    // A misspelt `register` would else send values to the default register, for good.
    ignoreUnknownFields: false,
    // By default bytes that are not UTF-8 become U+FFFD, which would give different values one ID.
    textDecoder: new TextDecoder("utf-8", { fatal: true }),
  };
  const router = createConnectRouter({
    interceptors: [guardAnswers(guards.calls.stopping, maxMessageBytes)],
    jsonOptions,
    acceptCompression: [compressionGzip],
  });
  const rights = addServices(router, services);
  for (const method of rights.keys()) ruleOf(method);
  const rpcs = new Map(
    router.handlers.map((handler) => [
      handler.requestPath,
      { handler, right: rights.get(handler.method) as Right },
    ]),
  );

  return (request, response) => {
    const rpc = rpcs.get(request.url?.split("?", 1)[0] ?? "");
    if (!rpc) return fallback(request, response);
    const name = rpc.handler.requestPath.slice(1);
    guards.telemetry.rpc(name, request, () => serve(rpc.handler, rpc.right, request, response, guards));
  };
}

/** Gives the call's status code, 0 for success. */
async function serve(
  handler: UniversalHandler,
  right: Right,
  request: Request,
  response: Response,
  guards: Guards,
): Promise<number> {
  const { stopping } = guards.calls;
  const streams = handler.method.methodKind !== "unary";
  const visit = new RpcVisit(request, handler.method, right, guards);
  const anonymous = visit.isAnonymous;
  const call = guards.calls.open(response, streams ? STREAM_SHARE : 1, anonymous);
  const reader = new RequestReader(request, call, handler.method, right, guards.settings);
  // Every failure passes through `fail`, except that of a request which Connect cannot decode.
  let code: number = Code.InvalidArgument;
  const fail = (cause: unknown): ConnectError => {
    const error = visit.showError(explainError(cause, handler.method.name, guards.log));
    code = error.code;
    visit.end(code);
    return error;
  };
  let isReached = false;
  const reached = (): void => {
    [isReached, code] = [true, 0];
  };
  const revoked = streams ? watchGrants(visit, reader, response, guards) : undefined;
  async function* body(): AsyncGenerator<Uint8Array, void> {
    try {
      yield* reader.messages(() => {
        // The interceptor guards the handler. Asking here too keeps a stranger's bytes from being read and decoded.
        visit.admit();
        revoked?.throwIfAborted();
        if (stopping.aborted && right !== "open") throw stoppingError();
      });
    } catch (error) {
      throw fail(error);
    }
  }

  const { headers } = request;
  // Every gRPC client offers gzip, wanted or not. As other gRPC servers do, compress only for one that does.
  if (!headers["grpc-encoding"]) delete headers["grpc-accept-encoding"];
  // These two describe the body as it was sent, and Connect gets it unpacked and sealed. Node checks the length.
  if (headers["content-encoding"] === "gzip") delete headers["content-encoding"];
  delete headers["content-length"];
  mendLongDeadlines(headers);
  if (streams) stopping.addEventListener("abort", reader.body.wake);
  const closed = new Promise<number>((resolve) =>
    response.once("close", () => resolve(response.writableEnded ? code : code || Code.Canceled)),
  );
  const answer = async (): Promise<void> => {
    const values = createContextValues().set(rpcKey, { call, reader, visit, revoked, reached, fail });
    if (/^(Stream)?Register/.test(handler.method.name)) {
      values.set(turnKey, turnsOf(request, response, streams));
      values.set(createdKey, (register, count) =>
        guards.telemetry.created(visit.caller.name, register, count),
      );
    }
    const reply = await handler(universalRequestFromNodeRequest(request, response, body() as never, values));
    // Such a call has been read or refused by now. What more it sends would pile up while the answer waits.
    if (anonymous) reader.body.discard();
    const chunks = reply.body && call.paced(withPlainStatusMessage(reply.body, reply.trailer));
    await universalResponseToNodeResponse({ ...reply, body: chunks }, response);
  };
  response.once("finish", () => reader.body.discard());
  answer().catch((error) => call.destroy(error));
  const last = await closed;
  stopping.removeEventListener("abort", reader.body.wake);
  // A handler with one answer may yet succeed though its caller has gone, so the interceptor records its end.
  if (!isReached || streamsAnswers(handler.method)) visit.end(last);
  return last;
}

/** Aborts once the caller has lost a right that the stream has needed, also if the stream is idle. */
function watchGrants(
  visit: RpcVisit,
  reader: RequestReader,
  response: Response,
  { callers }: Guards,
): AbortSignal {
  const revoked = new AbortController();
  const review = (): void =>
    void visit.review().catch((error) => {
      revoked.abort(error);
      reader.body.wake();
    });
  callers.watchers.add(review);
  response.once("close", () => callers.watchers.delete(review));
  return revoked.signal;
}

/** A unary call has its place from its first byte on, and a request of a stream from when it is read. */
function turnsOf(request: Request, response: Response, streams: boolean): (register: string) => Turn {
  const order = ArrivalOrder.of(request);
  if (streams) return (register) => order.join().claim(register);
  const { claim, pass } = order.join();
  response.once("close", pass);
  return claim;
}
