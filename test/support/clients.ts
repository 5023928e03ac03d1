import { grpcTransport } from "@idem/client/grpc";
import { createMemoryClient } from "@idem/client/testing";
import { onTestFinished } from "vitest";
// The entry for every runtime but Node.
import { createClient as createWebClient } from "../../packages/client/dist/index.js";
import { sdk, serve } from "./harness.js";

/** Each way from the SDK to a server. */
export const transports = {
  Connect: (url, options) => sdk({ url, ...options }),
  "grpc-js": (url, options) => sdk({ transport: grpcTransport({ urls: [url] }), ...options }),
  fetch(url, options) {
    const client = createWebClient({ url, ...options });
    onTestFinished(() => client.close());
    return client;
  },
};

/** What a contract suite runs against. */
export const clients = {
  "the in-memory stand-in": async () => createMemoryClient(),
  ...Object.fromEntries(
    Object.entries(transports).map(([name, connect]) => [
      `a server, over ${name}`,
      async (options) => connect((await serve()).url, options),
    ]),
  ),
};
