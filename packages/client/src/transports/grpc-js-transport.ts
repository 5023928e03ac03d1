import { once } from "node:events";
import { isIP } from "node:net";
import { create, fromBinary, type MessageInitShape, type MessageShape, toBinary } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import { findTrailerError, setTrailerStatus } from "@connectrpc/connect/protocol-grpc";
import * as grpc from "@grpc/grpc-js";
import { readOptions, refuse, toTexts } from "../errors/arguments.js";
import { codedError } from "../errors/failures.js";
import { IdemError } from "../errors/idem-error.js";
import { asTransport, type Exchange } from "./as-transport.js";
import { type IdemTransport, parseServerUrl, type TlsOptions } from "./transport.js";

export interface GrpcTransportOptions {
  /** Servers that share one database. Calls go to each in turn, and pass over those that are down. */
  readonly urls: string | URL | readonly (string | URL)[];
  /** For a private authority or a client certificate. Without it, `https` URLs use the system's roots. */
  readonly tls?: TlsOptions;
  /** In place of `tls`. */
  readonly credentials?: grpc.ChannelCredentials;
  readonly channelOptions?: grpc.ChannelOptions;
}

const defaults: grpc.ChannelOptions = {
  // A name with several addresses is balanced too.
  "grpc.service_config": JSON.stringify({ loadBalancingConfig: [{ round_robin: {} }] }),
  "grpc.max_receive_message_length": -1,
  "grpc.initial_reconnect_backoff_ms": 100,
  "grpc.max_reconnect_backoff_ms": 2000,
  "grpc.keepalive_time_ms": 20_000,
  "grpc.keepalive_timeout_ms": 15_000,
  // The SDK retries. grpc-js would else keep a copy of each request for its own retries.
  "grpc.enable_retries": 0,
};

/** A transport over @grpc/grpc-js, with balancing and failover across servers. */
export function grpcTransport(options: GrpcTransportOptions): IdemTransport {
  const types = { urls: "any", tls: "object", credentials: "object", channelOptions: "object" } as const;
  const { urls, tls = {}, credentials, channelOptions } = readOptions(options, types);
  const servers = toTexts(urls, "a server's URL").map(parseServerUrl);
  if (servers.length === 0) throw new IdemError("invalid_argument", "urls: name at least one server");
  if (credentials && !("_isSecure" in credentials)) refuse("credentials from grpc.credentials", credentials);
  const pems = [tls.ca, tls.key, tls.cert].map((pem) => (pem ? Buffer.from(pem) : null));
  // One channel each, because a single channel takes a list of IP addresses but not of names.
  const clients = servers.map(({ protocol, hostname, port }) => {
    const secure = protocol === "https:";
    const fallback = secure
      ? grpc.credentials.createSsl(pems[0], pems[1], pems[2])
      : grpc.credentials.createInsecure();
    const address = hostname.replace(/^\[|\]$/g, "");
    return new grpc.Client(`${hostname}:${port || (secure ? 443 : 80)}`, credentials ?? fallback, {
      ...defaults,
      // grpc-js gives an IP address to TLS as the server's name, which newer Nodes refuse. They take it with
      // a final dot, which they drop again before they look for the address in the certificate.
      ...(isIP(address) > 0 && { "grpc.ssl_target_name_override": `${address}.` }),
      ...channelOptions,
    });
  });
  // Closing a channel does not cancel its calls, so they are tracked here.
  const underWay = new Set<grpc.Call>();
  let turn = 0;
  const pick = (): grpc.Client => {
    const states = clients.map((client) => client.getChannel().getConnectivityState(true));
    const ready = clients.filter((_, i) => states[i] === grpc.connectivityState.READY);
    const among = ready.length > 0 ? ready : clients;
    return among[turn++ % among.length] as grpc.Client;
  };

  const exchange: Exchange = async function* (method, signal, timeoutMs, header, input) {
    type Input = typeof method.input;
    type Output = typeof method.output;
    if (signal?.aborted) throw ConnectError.from(signal.reason, Code.Canceled);
    const stream = pick().makeBidiStreamRequest<MessageInitShape<Input>, MessageShape<Output>>(
      `/${method.parent.typeName}/${method.name}`,
      (message) => asBuffer(toBinary(method.input, create(method.input, message))),
      (bytes) => fromBinary(method.output, bytes),
      grpc.Metadata.fromHttp2Headers(Object.fromEntries(new Headers(header))),
      timeoutMs ? { deadline: Date.now() + timeoutMs } : {},
    );
    underWay.add(stream.once("status", () => underWay.delete(stream)));
    let inputFailure: unknown;
    let answered = false;
    stream.once("metadata", () => {
      answered = true;
    });
    const cancel = (): void => stream.cancel();
    signal?.addEventListener("abort", cancel);
    // grpc-js reports a failure as an event that destroys nothing, so the messages before it can still be read.
    const ended = new Promise<grpc.StatusObject>((resolve) =>
      stream.on("error", () => undefined).on("status", resolve),
    );
    (async () => {
      for await (const message of input) if (!stream.write(message)) await once(stream, "drain");
      stream.end();
    })().catch((error) => {
      if (error?.metadata instanceof grpc.Metadata) return;
      inputFailure = error;
      cancel();
    });
    try {
      yield* drain<MessageShape<Output>>(stream);
      const status = await ended;
      if (status.code !== grpc.status.OK)
        throw inputFailure ? ConnectError.from(inputFailure) : toConnectError(status, answered);
    } finally {
      signal?.removeEventListener("abort", cancel);
      cancel();
    }
  };

  return {
    ...asTransport(exchange),
    url: servers.map(({ origin }) => origin).join(" or "),
    binary: true,
    close() {
      for (const stream of underWay) stream.cancel();
      for (const client of clients) client.close();
    },
  };
}

/** Reads to the end. The stream's own iterator would throw on an error, and drop the messages before it. */
async function* drain<Message>(
  stream: grpc.ClientDuplexStream<never, Message>,
): AsyncGenerator<Message, void> {
  let wake = (): void => undefined;
  stream.on("readable", () => wake()).on("end", () => wake());
  while (!stream.readableEnded) {
    const message: Message | null = stream.read();
    if (message !== null) yield message;
    else {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  }
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Puts the status back into the form of a trailer, from which Connect reads the typed details. */
function toConnectError({ code, details, metadata }: grpc.StatusObject, answered: boolean): ConnectError {
  const entries = Object.entries(metadata.getMap());
  // The status is grpc-js's own, and so has no trailer.
  if (!answered && entries.length === 0)
    return new ConnectError(
      details,
      code as number,
      undefined,
      undefined,
      codedError(nodeCodeIn(details), details),
    );
  const trailer = setTrailerStatus(new Headers(), new ConnectError(details, code as number));
  for (const [name, value] of entries) trailer.set(name, value.toString("base64"));
  return findTrailerError(trailer) as ConnectError;
}

/**
 * grpc-js drops the error of a connection that fails, and keeps only its words. Each phrase here has a space, so no
 * host's name can be taken for one.
 */
function nodeCodeIn(details: string): string {
  if (details.startsWith("Name resolution failed")) return "ENOTFOUND";
  if (/:(wrong version number|packet length too long):/.test(details)) return "ERR_SSL_WRONG_VERSION_NUMBER";
  const systemCode = /\bconnect (E[A-Z]+) /.exec(details)?.[1];
  return systemCode ?? (/ certificate\b|:PEM routines:/.test(details) ? "CERT_REJECTED" : "");
}
