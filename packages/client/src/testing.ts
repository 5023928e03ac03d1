import { createRouterTransport } from "@connectrpc/connect";
import { memoryRoutes } from "@idem/service";
import { type Client, createClient } from "./client.js";

/**
 * A client for unit tests, with no server and no database. It has the same API, rules of identity and errors.
 * Each one starts empty, and each of its registers counts from 1.
 */
export function createMemoryClient(): Client {
  return createClient({
    transport: createRouterTransport(memoryRoutes),
    cache: false,
    retry: { retries: 0 },
  });
}
