import { once } from "node:events";
import http from "node:http";
import http2 from "node:http2";
import net from "node:net";
import { type ServerSettings, SetupError } from "../settings.js";

export type Request = http.IncomingMessage | http2.Http2ServerRequest;
export type Response = http.ServerResponse | http2.Http2ServerResponse;
export type Handler = (request: Request, response: Response) => void;

export interface Listener {
  readonly url: string;
  close(): Promise<void>;
}

/** No HTTP/1.1 request starts like HTTP/2's preface, "PRI * HTTP/2.0". */
const PREFACE = "PRI ";
/** HTTP/2's default of 64 KiB would make a bulk stream wait for a round trip many times in each batch. */
const STREAM_WINDOW = 2 ** 20;

/** Serves HTTP/1.1 and HTTP/2 on one port. Without TLS Node cannot, so the first bytes decide. */
export async function listen(handler: Handler, settings: ServerSettings): Promise<Listener> {
  const handle: Handler = (request, response) => {
    response.setTimeout(settings.stallTimeout);
    response.on("timeout", () => response.writableLength > 0 && response.destroy());
    handler(request, response);
  };
  const h1 = http.createServer(handle);
  const h2 = http2.createServer(
    { settings: { initialWindowSize: STREAM_WINDOW }, maxSessionMemory: 256 },
    handle,
  );
  h2.on("session", (session) => session.setLocalWindowSize(STREAM_WINDOW * 8));

  const sockets = new Set<net.Socket>();
  const server = net.createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on("close", () => sockets.delete(socket)).on("error", () => socket.destroy());
    socket.on("readable", function route() {
      const start: Buffer | null = socket.read(PREFACE.length);
      if (!start) return;
      socket.off("readable", route);
      if (start.length < PREFACE.length) return void socket.destroy();
      socket.unshift(start);
      (start.toString("latin1") === PREFACE ? h2 : h1).emit("connection", socket);
    });
  });

  const { host, port } = settings;
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "EADDRINUSE" ? "the port is in use" : error.message;
    throw new SetupError(`cannot listen on ${host}:${port}: ${cause}; see --host and --port`);
  });
  return {
    url: `http://${net.isIPv6(host) ? `[${host}]` : host}:${(server.address() as net.AddressInfo).port}`,
    async close() {
      server.close();
      for (const socket of sockets) socket.destroy();
      await once(server, "close");
    },
  };
}
