import { Code, ConnectError, type Interceptor } from "@connectrpc/connect";
import { RETRY_PUSHBACK } from "@idem/client/internal";
import type { Log } from "../log.js";
import { explainDatabaseError } from "../postgres/errors.js";

/** Turns an error into one that a caller may see. What Idem did not expect is logged, and stays inside. */
export function explainError(err: unknown, log: Log): ConnectError {
  if (err instanceof ConnectError) return err;
  const error = explainDatabaseError(err);
  log[error ? "warn" : "error"]({ err }, error?.rawMessage ?? "a call failed");
  return error ?? new ConnectError("internal error; the server's log has the cause", Code.Internal);
}

export function explainErrors(log: Log): Interceptor {
  return (next) => async (request) => {
    const explain = (cause: unknown): ConnectError => {
      if (request.signal.aborted) return ConnectError.from(request.signal.reason, Code.Canceled);
      const error = explainError(cause, log.child({ rpc: request.method.name }));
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
