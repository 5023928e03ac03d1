import { createRouterTransport } from "@connectrpc/connect";
import { defaultLimits } from "@idem/core";
import { addServices, idemServices, memoryStorage } from "@idem/service";
import { type Client, createClient } from "./client.js";

/**
 * A client for unit tests, with no server and no database. It has the same API, rules of identity and errors.
 * Each one starts empty, and each of its registers counts from 1.
 */
export function createMemoryClient(): Client {
  const limits = { ...defaultLimits, maxBatchValues: Infinity, maxMessageBytes: Infinity };
  const services = idemServices(memoryStorage(), limits);
  return createClient({
    transport: createRouterTransport((router) => addServices(router, services)),
    cache: false,
    retry: { retries: 0 },
  });
}
