import { join } from "node:path";
import { expect, it } from "vitest";
import { root, run, serve } from "../support/harness.js";

it("is listed, described, called and checked by grpcurl, with no proto files", async () => {
  const GOBIN = join(root, "node_modules/.cache/go");
  const install = await run(["install", "github.com/fullstorydev/grpcurl/cmd/grpcurl@v1.9.3"], {
    command: ["go"],
    env: { GOBIN },
  });
  expect(install.code, install.stderr).toBe(0);
  const { host } = new URL((await serve()).url);
  const grpcurl = async (...args) =>
    (await run(args, { command: [join(GOBIN, "grpcurl"), "-plaintext"] })).stdout;
  expect(await grpcurl(host, "list")).toContain("idem.v1.PrefixService\n");
  expect(await grpcurl(host, "describe")).toContain("rpc GetStats");
  expect(await grpcurl(host, "describe", "idem.v1.UriService.RegisterUris")).toContain(
    ".idem.v1.RegisterUrisRequest",
  );
  expect(
    JSON.parse(await grpcurl("-d", '{"uris":["urn:a"]}', host, "idem.v1.UriService/RegisterUris")).ids,
  ).toEqual(["1"]);
  expect(JSON.parse(await grpcurl(host, "grpc.health.v1.Health/Check"))).toEqual({ status: "SERVING" });
}, 900_000);
