import type { DescMethod, DescService } from "@bufbuild/protobuf";
import type { ConnectRouter, ServiceImpl } from "@connectrpc/connect";

/** Each includes those before it. */
export const rights = ["open", "read", "write", "admin"] as const;
export type Right = (typeof rights)[number];

/** How many requests of one stream are worked on at once. No more are read until the oldest is answered. */
export const STREAM_DEPTH = 4;

/** A gRPC service: its handlers, under the right that each needs. */
export interface Service<Schema extends DescService = DescService> {
  readonly schema: Schema;
  readonly handlers: Partial<Record<Right, Partial<ServiceImpl<Schema>>>>;
}

/** Gives each RPC's right. Throws for one that has no handler, so that a server with one does not start. */
export function addServices(router: ConnectRouter, services: readonly Service[]): Map<DescMethod, Right> {
  const needed = new Map<DescMethod, Right>();
  for (const { schema, handlers } of services) {
    for (const method of schema.methods) {
      const right = rights.find((candidate) => handlers[candidate]?.[method.localName]);
      if (!right) throw new Error(`${schema.name}/${method.name} has no handler`);
      needed.set(method, right);
    }
    router.service(schema, Object.assign({}, ...Object.values(handlers)));
  }
  return needed;
}

export function defineService<Schema extends DescService>(
  schema: Schema,
  handlers: Service<Schema>["handlers"],
): Service {
  return { schema, handlers } as Service;
}
