import { once } from "node:events";
import http from "node:http";
import http2 from "node:http2";
import net from "node:net";
import tls from "node:tls";
import { anonymous } from "../guards/access/caller.js";
import { type Callers, callerOf } from "../guards/access/callers.js";
import type { Handler } from "../http/http-types.js";
import type { Log } from "../log/log.js";
import { type ServerSettings, SetupError } from "../settings/settings.js";
import { watchFiles } from "../settings/watched-files.js";
import { ConnectionLimit } from "./connection-limit.js";

export interface Listener {
  readonly url: string;
  /** Tells HTTP/2 clients to start no more calls on their connections. */
  goAway(): void;
  close(): Promise<void>;
}

/** No HTTP/1.1 request starts like HTTP/2's preface, "PRI * HTTP/2.0". */
const PREFACE = "PRI ";
/** HTTP/2's default of 64 KiB would make a bulk stream wait for a round trip many times in each batch. */
const STREAM_WINDOW = 2 ** 20;
/** How long a connection that is told to close may take to send what it has. */
const LINGER_MS = 500;

/** Serves HTTP/1.1 and HTTP/2 on one port. Without TLS Node cannot, so the first bytes decide. */
export async function listen(
  handler: Handler,
  settings: ServerSettings,
  log: Log,
  stopped: AbortSignal,
  callers: Callers,
): Promise<Listener> {
  const { host, port, stallTimeout, idleTimeout } = settings;
  const connections = new ConnectionLimit(
    settings.maxConnections,
    (request) => callerOf(callers, request) === anonymous,
  );
  const serve: Handler = (request, response) => {
    connections.note(request);
    handler(request, response);
  };
  const h1 = http.createServer(
    {
      keepAliveTimeout: idleTimeout,
      headersTimeout: stallTimeout,
      requestTimeout: 0,
      connectionsCheckingInterval: Math.min(5000, stallTimeout),
    },
    serve,
  );
  const h2 = http2.createServer(
    {
      settings: { initialWindowSize: STREAM_WINDOW, maxConcurrentStreams: settings.maxStreams },
      maxSessionMemory: 256,
    },
    serve,
  );
  const sessions = new Set<http2.ServerHttp2Session>();
  h2.on("session", (session) => {
    session.setLocalWindowSize(STREAM_WINDOW * 8);
    sessions.add(session.once("close", () => sessions.delete(session)));
    closeWhenIdle(session, idleTimeout);
  });

  const route = (socket: net.Socket): void => {
    const silent = setTimeout(() => socket.destroy(), stallTimeout).unref();
    socket.on("error", () => socket.destroy()).on("close", () => clearTimeout(silent));
    const hand = (isH2: boolean): void => {
      clearTimeout(silent);
      (isH2 ? h2 : h1).emit("connection", socket);
    };
    if (socket instanceof tls.TLSSocket) return void hand(socket.alpnProtocol === "h2");
    socket.on("readable", function sniff() {
      const start: Buffer | null = socket.read(PREFACE.length);
      if (!start) return;
      socket.off("readable", sniff);
      if (start.length < PREFACE.length) return void socket.destroy();
      socket.unshift(start);
      hand(start.toString("latin1") === PREFACE);
    });
  };
  const server = createServer(settings, route, log, stopped);
  server.on("connection", (socket) => connections.add(socket));

  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "EADDRINUSE" ? "the port is in use" : error.message;
    throw new SetupError(`cannot listen on ${host}:${port}: ${cause}; see --host and --port`);
  });
  // This is what starts the check for slow headers.
  h1.emit("listening");
  const goAway = (): void => {
    for (const session of sessions) session.close();
  };
  const scheme = server instanceof tls.Server ? "https" : "http";
  return {
    url: `${scheme}://${net.isIPv6(host) ? `[${host}]` : host}:${(server.address() as net.AddressInfo).port}`,
    goAway,
    async close() {
      goAway();
      h1.close();
      const linger = setTimeout(() => {
        for (const socket of connections.sockets) socket.destroy();
      }, LINGER_MS);
      await once(server.close(), "close");
      clearTimeout(linger);
    },
  };
}

function createServer(
  settings: ServerSettings,
  route: (socket: net.Socket) => void,
  log: Log,
  stopped: AbortSignal,
): net.Server {
  const { tlsCert, tlsKey, tlsClientCa } = settings;
  const options = { noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 };
  if (!tlsCert && !tlsKey && !tlsClientCa) return net.createServer(options, route);
  if (!tlsCert || !tlsKey) throw new SetupError("TLS needs both --tls-cert and --tls-key");
  // A client's certificate is checked for each call, so that a health check needs none.
  const server = tls.createServer(
    {
      ...options,
      ALPNProtocols: ["h2", "http/1.1"],
      handshakeTimeout: settings.stallTimeout,
      requestCert: Boolean(tlsClientCa),
      rejectUnauthorized: false,
    },
    route,
  );
  server.on("tlsClientError", (_, socket) => socket.destroy());
  const apply = ([cert, key, ca]: (string | undefined)[]): void => {
    // An empty authority would stand for all public ones.
    if ([cert, key, ca].some((text) => text !== undefined && !text.includes("-----BEGIN")))
      throw new Error("a file is not in PEM");
    server.setSecureContext({ cert, key, ca });
  };
  watchFiles(
    { "--tls-cert": tlsCert, "--tls-key": tlsKey, "--tls-client-ca": tlsClientCa },
    apply,
    log,
    stopped,
  );
  return server;
}

/** Node's own timeout would count pings as work, and a quiet watch as idleness. */
function closeWhenIdle(session: http2.ServerHttp2Session, ms: number): void {
  let open = 0;
  const timer = setTimeout(() => open === 0 && session.destroy(), ms).unref();
  session.once("close", () => clearTimeout(timer));
  session.on("stream", (stream) => {
    open++;
    stream.once("close", () => --open === 0 && timer.refresh());
  });
}
