import { once } from "node:events";
import http2 from "node:http2";
import { create, toBinary } from "@bufbuild/protobuf";
import { onTestFinished } from "vitest";

export const encode = (schema, message) => toBinary(schema, create(schema, message));

export function frame(bytes, flags = 0) {
  const header = Buffer.of(flags, 0, 0, 0, 0);
  header.writeUInt32BE(bytes.length, 1);
  return Buffer.concat([header, bytes]);
}

/** One HTTP/2 connection, for requests that no gRPC client would make. */
export function rawGrpc(url) {
  const session = http2.connect(url, { maxSessionMemory: 4096 }).on("error", () => {});
  onTestFinished(() => session.destroy());
  const open = (path, headers) =>
    session
      .request({
        ":method": "POST",
        ":path": path,
        "content-type": "application/grpc",
        te: "trailers",
        ...headers,
      })
      .on("error", () => {});
  const call = async (path, body, headers) => {
    const stream = open(path, headers).resume();
    stream.end(body);
    const [trailers] = await once(stream, "trailers");
    stream.close();
    return {
      code: Number(trailers["grpc-status"]),
      message: decodeURIComponent(trailers["grpc-message"] ?? ""),
    };
  };
  return { session, open, call };
}
