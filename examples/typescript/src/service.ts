// A service that calls Idem. `GET /?term=GO:0032571` gives the term's ID and its URI.
//   node examples/typescript/dist/service.js 8080
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { createClient, IdemError } from "@idem/client";

// One client for the whole process: it caches, and requests that come together share one call.
const idem = createClient({ url: process.env.IDEM_URL, token: process.env.IDEM_TOKEN });
const converter = await idem.prefixes("default", "obo").watch();

const server = createServer(async (request, response) => {
  const term = new URLSearchParams(request.url?.split("?")[1]).get("term") ?? "";
  const uri = converter.expandOrStandardize(term);
  if (!uri) return void response.writeHead(400).end("the term is in no known namespace");
  try {
    const id = await idem.uris().register(uri, { timeoutMs: 2000 });
    response
      .writeHead(200, { "content-type": "application/json" })
      .end(JSON.stringify({ id: String(id), uri }));
  } catch (error) {
    const rejection = error instanceof IdemError ? error.rejection : undefined;
    response.writeHead(rejection ? 400 : 503, { "content-type": "text/plain" }).end(rejection?.message);
  }
});
server.listen(Number(process.argv[2] ?? 8080), "127.0.0.1", () => {
  console.log(`listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
