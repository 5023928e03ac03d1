import type { ConnectRouter } from "@connectrpc/connect";
import type { Stats } from "@idem/api";
import { AdminService, JsonService, PrefixService, UriService } from "@idem/api/proto";
import { type Contexts, prefixService } from "@idem/service";
import { Health } from "../gen/grpc/health/v1/health_pb.js";
import { ServerReflection } from "../gen/grpc/reflection/v1/reflection_pb.js";
import { ServerReflection as AlphaReflection } from "../gen/grpc/reflection/v1alpha/reflection_pb.js";
import type { Engine } from "../registers/register.js";
import type { Registers } from "../registers/registers.js";
import type { ServerSettings } from "../settings.js";
import { adminService } from "./admin-service.js";
import { healthService } from "./health-service.js";
import { jsonService } from "./json-service.js";
import { reflectionService } from "./reflection-service.js";
import { uriService } from "./uri-service.js";

/** What the RPCs and the HTTP routes serve. */
export interface Parts {
  readonly registers: Registers;
  readonly engine: Engine;
  readonly contexts: Contexts;
  readonly settings: ServerSettings;
  readonly stats: (exact: boolean, signal?: AbortSignal) => Promise<Stats>;
  readonly isReady: () => Promise<boolean>;
}

export function rpcRoutes({
  registers,
  engine,
  contexts,
  settings,
  stats,
  isReady,
}: Parts): (router: ConnectRouter) => void {
  const services = [
    UriService,
    JsonService,
    PrefixService,
    AdminService,
    Health,
    ServerReflection,
    AlphaReflection,
  ];
  return (router) =>
    router
      .service(UriService, uriService(registers, contexts, settings))
      .service(JsonService, jsonService(registers))
      .service(
        PrefixService,
        prefixService(contexts, (name, signal) => registers.export("uri", name, 0n, signal), settings),
      )
      .service(AdminService, adminService(engine, registers, stats))
      .service(Health, healthService(services, isReady))
      .service(ServerReflection, reflectionService(services))
      .service(AlphaReflection, reflectionService(services));
}
