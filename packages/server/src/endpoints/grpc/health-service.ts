import { setTimeout } from "node:timers/promises";
import type { DescService } from "@bufbuild/protobuf";
import { Code, ConnectError, type ServiceImpl } from "@connectrpc/connect";
import {
  type Health,
  HealthCheckResponse_ServingStatus as Status,
} from "../../gen/grpc/health/v1/health_pb.js";

const WATCH_MS = 500;

export function healthService(
  services: readonly DescService[],
  isReady: () => Promise<boolean>,
): ServiceImpl<typeof Health> {
  const statusOf = async (service: string): Promise<Status> => {
    if (service !== "" && !services.some(({ typeName }) => typeName === service))
      return Status.SERVICE_UNKNOWN;
    return (await isReady()) ? Status.SERVING : Status.NOT_SERVING;
  };
  return {
    async check({ service }) {
      const status = await statusOf(service);
      if (status === Status.SERVICE_UNKNOWN)
        throw new ConnectError("there is no such service", Code.NotFound);
      return { status };
    },
    async *watch({ service }, { signal }) {
      for (let last: Status | undefined; ; ) {
        // The signal is read before the status, so that a server that is stopping sends its last status.
        const ended = signal.aborted;
        const status = await statusOf(service);
        if (status !== last) yield { status };
        last = status;
        if (ended) throw signal.reason;
        await setTimeout(WATCH_MS, undefined, { signal }).catch(() => undefined);
      }
    },
  };
}
