import { once } from "node:events";
import http from "node:http";
import http2 from "node:http2";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { fromBinary, fromJsonString, toJson } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { AdminService, JsonService, UriService } from "@idem/client/proto";
import { expect, it, onTestFinished } from "vitest";
import { serve } from "./support/harness.js";
import { frame } from "./support/raw-grpc.js";

// The client here is Node's HTTP and the protocols' specifications. It shares no code with the SDK or with Connect.

/** By protocol: its content type less the encoding, and the header that names a compression. */
const protocols = {
  connect: { type: "application/", compression: "content-encoding" },
  "connect stream": { type: "application/connect+", compression: "connect-content-encoding" },
  grpc: { type: "application/grpc+", compression: "grpc-encoding" },
  "grpc-web": { type: "application/grpc-web+", compression: "grpc-encoding" },
};

const choices = {
  version: ["1.1", "2"],
  protocol: Object.keys(protocols),
  encoding: ["proto", "json"],
  compression: [undefined, "identity", "gzip"],
  hasLength: [true, false],
};
const ways = Object.entries(choices).reduce(
  (all, [name, values]) => all.flatMap((way) => values.map((value) => ({ ...way, [name]: value }))),
  [{}],
);
/** Every fifth way still has each protocol in each version and encoding. `test:sockets` tries them all. */
const triedWays = ways.filter((_, i) => process.env.TEST_ALL_TRANSPORTS || i % 5 === 0);

/** Sends the body in two writes, so that Node adds no length of its own. */
async function post(url, version, path, headers, body) {
  const session = version === "2" ? http2.connect(url) : undefined;
  onTestFinished(() => session?.destroy());
  const request = session
    ? session.request({ ":method": "POST", ":path": path, ...headers })
    : http.request(url + path, { method: "POST", headers, agent: false });
  let trailers = {};
  request.on("trailers", (given) => {
    trailers = given;
  });
  request.write(body.subarray(0, 3));
  request.end(body.subarray(3));
  const [response] = await once(request, "response");
  const bytes = await buffer(session ? request : response);
  return session
    ? { status: response[":status"], fields: { ...response, ...trailers }, bytes }
    : { status: response.statusCode, fields: { ...response.headers, ...response.trailers }, bytes };
}

function unframe(bytes) {
  const frames = [];
  for (let at = 0; at < bytes.length; ) {
    const end = at + 5 + bytes.readUInt32BE(at + 1);
    const data = bytes.subarray(at + 5, end);
    frames.push({ isLast: bytes[at] > 1, data: bytes[at] & 1 ? gunzipSync(data) : data });
    at = end;
  }
  return frames;
}

/** Gives the answer as JSON, once its protocol has said that the call succeeded. */
async function call(url, { version, protocol, encoding, compression, hasLength }, method, message) {
  const { type, compression: compressionHeader } = protocols[protocol];
  const plain = encoding === "json" ? Buffer.from(JSON.stringify(message.json)) : message.proto;
  const packed = compression === "gzip" ? gzipSync(plain) : plain;
  const body = protocol === "connect" ? packed : frame(packed, compression === "gzip" ? 1 : 0);
  const headers = { "content-type": type + encoding, te: "trailers" };
  if (compression) headers[compressionHeader] = compression;
  if (hasLength) headers["content-length"] = body.length;
  const path = `/${method.parent.typeName}/${method.name}`;
  const { status, fields, bytes } = await post(url, version, path, headers, body);
  expect(status, String(bytes)).toBe(200);

  let answer = fields["content-encoding"] === "gzip" ? gunzipSync(bytes) : bytes;
  if (protocol !== "connect") {
    const frames = unframe(bytes);
    const last = String(frames.find(({ isLast }) => isLast)?.data);
    if (protocol === "grpc") expect(fields["grpc-status"], fields["grpc-message"]).toBe("0");
    else expect(last).toMatch(protocol === "grpc-web" ? /^grpc-status: ?0\r$/m : /^\{\}$/);
    answer = frames[0].data;
  }
  const { output } = method;
  return toJson(
    output,
    encoding === "json" ? fromJsonString(output, String(answer)) : fromBinary(output, answer),
  );
}

const field = (number, type) => new BinaryWriter().tag(number, type);
const text = (number, value) => field(number, WireType.LengthDelimited).string(value).finish();
const unpacked = (number, id) => field(number, WireType.Varint).int64(id).finish();
const packed = (number, ids) =>
  ids
    .reduce((writer, id) => writer.int64(id), field(number, WireType.LengthDelimited).fork())
    .join()
    .finish();

/** One of each wire type, and the one in which the server itself passes values on. */
const unknownFields = Buffer.concat([
  unpacked(100, -1n),
  field(101, WireType.Bit64).fixed64(1n).finish(),
  field(102, WireType.Bit32).fixed32(1).finish(),
  field(103, WireType.StartGroup).raw(text(2, "urn:in-a-group")).tag(103, WireType.EndGroup).finish(),
  field(19_999, WireType.LengthDelimited).bytes(text(2, "urn:smuggled")).finish(),
]);

/** A list in two parts, with other fields around them. Of a field that is given twice, the last counts. */
const scattered = (first, second) =>
  Buffer.concat([text(1, "missing"), first, unknownFields, text(1, "default"), second, unknownFields]);

it.each([
  // The second value is long enough for an answer to be compressed.
  { service: UriService, noun: "Uris", values: (i) => [`urn:é:${i}`, `urn:${i}:${"x".repeat(2000)}`] },
  { service: JsonService, noun: "Json", values: (i) => [`{"é":${i}}`, `[${i},"${"x".repeat(2000)}"]`] },
])("answers $service.name in every protocol, encoding and compression", async ({ service, noun, values }) => {
  const { url, idem } = await serve();
  const register = service === UriService ? idem.uris() : idem.jsonText();
  const list = service.method[`register${noun}`].input.fields.find(({ number }) => number === 2).jsonName;
  expect(ways).toHaveLength(96);

  for (const [i, way] of triedWays.entries()) {
    const name = JSON.stringify(way);
    const ask = (rpc, message) =>
      call(url, way, service.method[rpc + noun], message).catch((error) => expect.fail(`${name}: ${error}`));
    const [a, b] = values(i);
    const byValue = { json: { [list]: [a, b] }, proto: scattered(text(2, a), text(2, b)) };
    // Connect has one protocol for unary calls, and another for streams. Only HTTP/2 streams both ways.
    const isUnary = way.protocol !== "connect stream";
    const streams = way.protocol !== "connect";
    const answers = [];
    if (streams && way.version === "2") answers.push(await ask("streamRegister", byValue));
    if (isUnary) answers.push(await ask("register", byValue), await ask("lookup", byValue));
    const ids = (await register.registerMany([a, b])).map(String);
    for (const answer of answers) expect(answer.ids, name).toEqual(ids);
    if (streams) {
      const all = await ask("export", { json: {}, proto: unknownFields });
      expect(all[list].slice(-2).sort(), name).toEqual([a, b].sort());
    }
    if (!isUnary) continue;

    const [x, y] = ids;
    const byId = { json: { ids: [y, x, y] }, proto: scattered(unpacked(2, y), packed(2, [x, y])) };
    expect((await ask("resolve", byId))[list], name).toEqual([b, a, b]);
  }
  expect(await register.lookup(service === UriService ? "urn:smuggled" : "0")).toBeUndefined();
});

it("answers an empty request, and one that has no list of values, with a length and without", async () => {
  const { url } = await serve();
  for (const way of ways.filter(({ protocol }) => protocol !== "connect stream")) {
    const empty = { json: {}, proto: Buffer.of() };
    expect((await call(url, way, UriService.method.registerUris, empty)).ids).toBeUndefined();
    const unknown = { json: {}, proto: unknownFields };
    expect((await call(url, way, AdminService.method.listRegisters, unknown)).registers).toHaveLength(2);
  }
});
