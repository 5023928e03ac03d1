import { once } from "node:events";
import net from "node:net";
import { setImmediate } from "node:timers/promises";
import { describe, expect, it, onTestFinished } from "vitest";
import { isTried, transports } from "./support/clients.js";
import { collect, range, serve, sharedServer } from "./support/harness.js";

// An exception that nobody catches fails the run, as it would end a caller's process.

const PREFACE_BYTES = 24;
const HEADER_BYTES = 9;
const [HEADERS, RST_STREAM] = [1, 3];
const [NO_ERROR, INTERNAL_ERROR, REFUSED_STREAM, CANCEL] = [0, 2, 7, 8];
const ALL_STREAMS = 2 ** 31 - 1;

function frame(type, stream, ...words) {
  const bytes = Buffer.alloc(HEADER_BYTES + 4 * words.length);
  bytes.writeUIntBE(4 * words.length, 0, 3);
  bytes[3] = type;
  bytes.writeUInt32BE(stream, 5);
  for (const [i, word] of words.entries()) bytes.writeUInt32BE(word, HEADER_BYTES + 4 * i);
  return bytes;
}
const goAway = (lastStream, code) => frame(7, 0, lastStream, code);
const resetStream = (code) => (socket, stream) => socket.write(frame(RST_STREAM, stream, code));

const faults = {
  "a close": (socket) => socket.end(),
  "a reset": (socket) => socket.resetAndDestroy(),
  "a close in mid-frame": (socket) => socket.end(goAway(0, NO_ERROR).subarray(0, 11)),
  "a GOAWAY that lets calls finish": (socket) => socket.write(goAway(ALL_STREAMS, NO_ERROR)),
  "a GOAWAY that refuses them": (socket) => socket.write(goAway(0, NO_ERROR)),
  "a GOAWAY and a close": (socket) => socket.end(goAway(ALL_STREAMS, NO_ERROR)),
  "two GOAWAYs": (socket) =>
    socket.write(Buffer.concat([goAway(ALL_STREAMS, NO_ERROR), goAway(0, NO_ERROR)])),
  "a GOAWAY with an error": (socket) => socket.end(goAway(0, INTERNAL_ERROR)),
  "a stream that is reset with no error": resetStream(NO_ERROR),
  "a stream that is refused": resetStream(REFUSED_STREAM),
  "a stream that is cancelled": resetStream(CANCEL),
};

/** Passes the server's HTTP/2 frames on, and puts a fault among them once it is armed. */
async function faultyLink(url, fault) {
  const sockets = new Set();
  let framesToFault = Infinity;
  let strike;
  const server = net.createServer({ noDelay: true }, (client) => {
    const upstream = net.connect({ port: Number(new URL(url).port), host: "127.0.0.1", noDelay: true });
    for (const socket of [client, upstream]) sockets.add(socket.on("error", () => {}));
    client.on("close", () => upstream.destroy()).pipe(upstream);
    let stream = 1;
    const strikeHere = () => {
      framesToFault = Infinity;
      if (client.writable) fault(client, stream);
    };
    strike = strikeHere;
    let bytes = Buffer.alloc(0);
    upstream.on("data", (chunk) => {
      bytes = Buffer.concat([bytes, chunk]);
      while (bytes.length >= HEADER_BYTES) {
        const length = HEADER_BYTES + bytes.readUIntBE(0, 3);
        if (bytes.length < length) return;
        stream = bytes.readUInt32BE(5) || stream;
        if (framesToFault-- === 0) strikeHere();
        if (client.writable) client.write(bytes.subarray(0, length));
        bytes = bytes.subarray(length);
      }
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    strikeNow: () => strike(),
    strikeAfter(frames) {
      framesToFault = frames;
    },
    isArmed: () => framesToFault !== Infinity,
  };
}

const values = ["urn:a", "urn:b"];
const calls = {
  async unary(idem) {
    expect(await idem.uris().registerMany(values)).toEqual([1n, 2n]);
  },
  async "server stream"(idem) {
    expect((await collect(idem.uris().export())).map(({ value }) => value)).toEqual(values);
  },
  async "client stream"(idem) {
    // It is tried once, so it may fail. It must not hang.
    const outcome = await idem
      .prefixes()
      .discover(["https://example.org/1"])
      .then(
        (records) => records.length,
        (error) => error.code,
      );
    expect([1, "unavailable"]).toContain(outcome);
  },
  async burst(idem) {
    for (const _ of range(3))
      expect(await Promise.all(values.map((value) => idem.uris().register(value)))).toEqual([1n, 2n]);
  },
};

describe.each(["Connect", "grpc-js"].filter(isTried))("over %s", (transport) => {
  const server = sharedServer();
  const retry = { delayMs: 1, maxDelayMs: 50, retries: 100 };
  const connect = (url) => transports[transport](url, { cache: false, retry });

  it.each(Object.keys(faults))("outlives %s at every stage of every kind of call", async (name) => {
    await server.idem.uris().registerMany(values);
    const link = await faultyLink(server.url, faults[name]);
    for (const call of Object.values(calls)) {
      for (let frames = 0; !link.isArmed(); frames++) {
        const idem = connect(link.url);
        link.strikeAfter(frames);
        await call(idem);
        if (!link.isArmed()) await calls.unary(idem);
        idem.close();
      }
      link.strikeAfter(Infinity);
    }

    const idem = connect(link.url);
    for (const turns of range(4)) {
      await calls.unary(idem);
      await setImmediate();
      link.strikeNow();
      for (const _ of range(turns)) await setImmediate();
    }
    await calls.unary(idem);
  });
});

// Node can free a stream that it is still reading, if that is reset from within one of its events.
it("resets no stream of a call that succeeds", async () => {
  const { url } = await serve();
  const sent = [];
  const link = net.createServer((client) => {
    const upstream = net.connect(Number(new URL(url).port), "127.0.0.1");
    client
      .on("data", (chunk) => sent.push(chunk))
      .pipe(upstream)
      .pipe(client);
    for (const socket of [client, upstream]) socket.on("error", () => {});
  });
  await once(link.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => link.close());
  const idem = transports.Connect(`http://127.0.0.1:${link.address().port}`, { cache: false });
  for (const _ of range(20)) for (const call of [calls.unary, calls["server stream"]]) await call(idem);

  const bytes = Buffer.concat(sent);
  const types = [];
  for (
    let at = PREFACE_BYTES;
    at + HEADER_BYTES <= bytes.length;
    at += HEADER_BYTES + bytes.readUIntBE(at, 3)
  )
    types.push(bytes[at + 3]);
  expect([HEADERS, RST_STREAM].map((type) => types.filter((one) => one === type).length)).toEqual([40, 0]);
});
