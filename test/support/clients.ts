import { grpcTransport } from "@idem/client/grpc";
import { createMemoryClient } from "@idem/client/testing";
import { onTestFinished } from "vitest";
// The entry for every runtime but Node.
import { createClient as createWebClient } from "../../packages/client/dist/index.js";
import { sdk, serve, serveBlocks } from "./harness.js";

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

/** A server whose registers are all of blocks, also those that are created later without a GIN index. */
async function withBlocks(options) {
  const client = sdk({ url: (await serveBlocks()).url, ...options });
  const { createRegister } = client.admin;
  client.admin.createRegister = (register, ...rest) =>
    createRegister(
      register?.kind && !register.ginIndex ? { ...register, layout: "blocks" } : register,
      ...rest,
    );
  return client;
}

/** Whether a suite that is the same for each transport runs on this one. That is Connect, or all in `test:sockets`. */
export const isTried = (name) => name === "Connect" || Boolean(process.env.TEST_ALL_TRANSPORTS);
export const triedTransports = Object.entries(transports).filter(([name]) => isTried(name));

/** What a contract suite runs against. */
export const clients = {
  "the in-memory stand-in": async () => createMemoryClient(),
  ...Object.fromEntries(
    triedTransports.map(([name, connect]) => [
      `a server, over ${name}`,
      async (options) => connect((await serve()).url, options),
    ]),
  ),
  "a server with blocks": withBlocks,
};
