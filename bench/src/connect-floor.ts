// The floor for the server's cache: a Connect server that decodes the same messages, and answers with numbers.
import { createServer } from "node:http2";
import type { AddressInfo } from "node:net";
import { connectNodeAdapter } from "@connectrpc/connect-node";
import { UriService } from "@idem/client/proto";

const adapter = connectNodeAdapter({
  acceptCompression: [],
  routes: (router) =>
    router.rpc(UriService.method.streamRegisterUris, async function* (requests) {
      for await (const { uris } of requests) yield { ids: uris.map((_, i) => BigInt(i + 1)) };
    }),
});
const server = createServer({ settings: { initialWindowSize: 2 ** 20 } }, adapter);
server.on("session", (session) => session.setLocalWindowSize(2 ** 23));
server.listen(0, "127.0.0.1", () =>
  console.log(`listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
