import { create, createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema, FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { createClient } from "@connectrpc/connect";
import { ServerReflection } from "../../packages/server/dist/gen/grpc/reflection/v1alpha/reflection_pb.js";
import { collect, rpcClients } from "./harness.js";

/** Every service that a server has, as its reflection describes it. */
export async function reflect(url, headers) {
  const client = createClient(ServerReflection, rpcClients(url).transport);
  const ask = async (name, value) => {
    async function* request() {
      yield { messageRequest: { case: name, value } };
    }
    return (await collect(client.serverReflectionInfo(request(), { headers })))[0].messageResponse.value;
  };
  const services = [];
  for (const { name } of (await ask("listServices", "")).service) {
    const { fileDescriptorProto } = await ask("fileContainingSymbol", name);
    const file = fileDescriptorProto.map((bytes) => fromBinary(FileDescriptorProtoSchema, bytes)).reverse();
    services.push(createFileRegistry(create(FileDescriptorSetSchema, { file })).getService(name));
  }
  return services;
}
