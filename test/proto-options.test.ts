import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { expect, it } from "vitest";
import { root } from "./support/harness.js";

it("gives Go a package, and Java the names that protoc chose while the files had no options", () => {
  const image = readFileSync(join(root, "clients/python/src/idem_client/api.binpb"));
  const files = [...createFileRegistry(fromBinary(FileDescriptorSetSchema, image)).files];
  const own = files.filter(({ name }) => name.startsWith("idem/"));
  expect(own.length).toBeGreaterThanOrEqual(6);
  for (const { name, proto } of own) {
    const base = name.split("/").at(-1);
    expect(proto.options, name).toMatchObject({
      goPackage: "idem/v1",
      javaPackage: "idem.v1",
      javaMultipleFiles: false,
      javaOuterClassname: base[0].toUpperCase() + base.slice(1),
    });
  }
});
