import { Code, ConnectError, type Interceptor } from "@connectrpc/connect";
import { RETRY_PUSHBACK } from "@idem/client/internal";
import type { Log } from "../log.js";
import { explainDatabaseError } from "../postgres/errors.js";

/** Turns every error into one that a caller may see. What Idem did not expect is logged, and stays inside. */
export function explainErrors(log: Log): Interceptor {
  return (next) => async (request) => {
    const explain = (err: unknown): ConnectError => {
      if (request.signal.aborted) return ConnectError.from(request.signal.reason, Code.Canceled);
      let error = err instanceof ConnectError ? err : explainDatabaseError(err);
      if (error !== err)
        log[error ? "warn" : "error"](
          { err, rpc: request.method.name },
          error?.rawMessage ?? "a call failed",
        );
      error ??= new ConnectError("internal error; the server's log has the cause", Code.Internal);
      if (error.code !== Code.Unavailable) error.metadata.set(RETRY_PUSHBACK, "-1");
      return error;
    };

    async function* explained<Message>(messages: AsyncIterable<Message>): AsyncGenerator<Message, void> {
      try {
        yield* messages;
      } catch (error) {
        throw explain(error);
      }
    }

    try {
      const response = await next(request);
      return response.stream ? { ...response, message: explained(response.message) } : response;
    } catch (error) {
      throw explain(error);
    }
  };
}
