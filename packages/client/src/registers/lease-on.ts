import { ConnectError } from "@connectrpc/connect";
import { batchOf, CLIENT_LEASE_MS, Lease, type RegisterCache } from "@idem/core";
import { isTransient } from "../errors/failures.js";
import { toIdemError } from "../errors/idem-error.js";
import type { RegisterRpcs } from "./register-rpcs.js";

/** After such an answer the cache is of no more use. */
const REFUSALS = ["not_found", "failed_precondition", "unauthenticated", "permission_denied"];

/** The trust in a register's cache. Only a server that is out of reach leaves it trusted without a word. */
export function leaseOn(cache: RegisterCache, rpcs: RegisterRpcs): Lease {
  return new Lease(CLIENT_LEASE_MS, {
    async ask(signal) {
      try {
        const { identity, generation } = await rpcs.lookup(batchOf([]), { skipInvalid: false }, { signal });
        signal.throwIfAborted();
        cache.observe(identity, generation);
      } catch (error) {
        if (isTransient(error) && !isAnswer(error)) return false;
        if (signal.aborted || !REFUSALS.includes(toIdemError(error).code)) throw error;
        cache.clear();
      }
      return true;
    },
    ping: (signal) => rpcs.ping({ signal }).then(() => true, isAnswer),
  });
}

/** Whether a server sent the error: as a status of gRPC, or in JSON by Connect's protocol. */
function isAnswer(error: unknown): boolean {
  if (!(error instanceof ConnectError)) return false;
  const { metadata } = error;
  return metadata.has("grpc-status") || metadata.get("content-type") === "application/json";
}
