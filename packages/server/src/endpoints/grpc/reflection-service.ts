import { type DescFile, type DescService, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import { nestedTypes } from "@bufbuild/protobuf/reflect";
import { FileDescriptorProtoSchema } from "@bufbuild/protobuf/wkt";
import { Code, type ServiceImpl } from "@connectrpc/connect";
import type {
  ServerReflection,
  ServerReflectionRequest,
  ServerReflectionResponseSchema,
} from "../../gen/grpc/reflection/v1/reflection_pb.js";

type Answer = MessageInitShape<typeof ServerReflectionResponseSchema>["messageResponse"];

export function reflectionService(services: readonly DescService[]): ServiceImpl<typeof ServerReflection> {
  const withImports = (file: DescFile): DescFile[] => [file, ...file.dependencies.flatMap(withImports)];
  const files = services.flatMap(({ file }) => withImports(file));
  /** A symbol is a type, or a member of one. */
  const fileOf = (symbol: string): DescFile | undefined =>
    files.find((file) =>
      [...nestedTypes(file)].some((type) => {
        const members = type.kind === "service" ? type.methods : type.kind === "message" ? type.fields : [];
        return symbol === type.typeName || members.some(({ name }) => symbol === `${type.typeName}.${name}`);
      }),
    );

  const answer = ({ case: asked, value }: ServerReflectionRequest["messageRequest"]): Answer => {
    if (asked === "listServices")
      return {
        case: "listServicesResponse",
        value: { service: services.map(({ typeName }) => ({ name: typeName })) },
      };
    if (asked === "allExtensionNumbersOfType" && fileOf(value))
      return { case: "allExtensionNumbersResponse", value: { baseTypeName: value } };
    const file =
      asked === "fileContainingSymbol" ? fileOf(value) : files.find(({ proto }) => proto.name === value);
    if (!file)
      return { case: "errorResponse", value: { errorCode: Code.NotFound, errorMessage: "not found" } };
    const fileDescriptorProto = [...new Set(withImports(file))].map(({ proto, dependencies }) =>
      // Generated code leaves the names of a file's imports out of its descriptor.
      toBinary(FileDescriptorProtoSchema, {
        ...proto,
        dependency: dependencies.map((imported) => imported.proto.name),
      }),
    );
    return { case: "fileDescriptorResponse", value: { fileDescriptorProto } };
  };
  return {
    async *serverReflectionInfo(requests) {
      for await (const request of requests)
        yield {
          validHost: request.host,
          originalRequest: request,
          messageResponse: answer(request.messageRequest),
        };
    },
  };
}
