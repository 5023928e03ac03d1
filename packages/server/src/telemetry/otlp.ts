import { setTimeout } from "node:timers/promises";

/** A collector that is down must not hold up a server that is stopping. */
const FLUSH_MS = 3000;

export interface Otlp {
  readonly traces: boolean;
  shutdown(): Promise<unknown>;
}

/** Exports each signal for which the standard variables name an endpoint or an exporter. Else loads nothing. */
export async function startOtlp(environment: NodeJS.ProcessEnv): Promise<Otlp | undefined> {
  const [traces = false, metrics = false] = ["TRACES", "METRICS"].map((signal) => {
    const exporter = environment[`OTEL_${signal}_EXPORTER`];
    const endpoint =
      environment[`OTEL_EXPORTER_OTLP_${signal}_ENDPOINT`] || environment.OTEL_EXPORTER_OTLP_ENDPOINT;
    return exporter !== "none" && Boolean(exporter || endpoint);
  });
  if (!(traces || metrics) || environment.OTEL_SDK_DISABLED?.toLowerCase() === "true") return undefined;

  const { startProviders } = await import("./providers.js");
  const providers = startProviders({ traces, metrics });
  return {
    traces,
    shutdown: () =>
      Promise.race([
        Promise.allSettled(providers.map((provider) => provider.shutdown())),
        setTimeout(FLUSH_MS, undefined, { ref: false }),
      ]),
  };
}
