import type { Storage } from "@idem/service";
import { defineService, idemServices, type Limits, type Service } from "@idem/service";
import { Health } from "../gen/grpc/health/v1/health_pb.js";
import { ServerReflection } from "../gen/grpc/reflection/v1/reflection_pb.js";
import { ServerReflection as AlphaReflection } from "../gen/grpc/reflection/v1alpha/reflection_pb.js";
import { healthService } from "./grpc/health-service.js";
import { reflectionService } from "./grpc/reflection-service.js";

/** Idem's API, and beside it gRPC's own services for health and reflection. */
export function rpcServices(storage: Storage, limits: Limits, isReady: () => Promise<boolean>): Service[] {
  const own = idemServices(storage, limits);
  const schemas = [...own.map(({ schema }) => schema), Health, ServerReflection, AlphaReflection];
  return [
    ...own,
    defineService(Health, { open: healthService(schemas, isReady) }),
    defineService(ServerReflection, { read: reflectionService(schemas) }),
    defineService(AlphaReflection, { read: reflectionService(schemas) as never }),
  ];
}
