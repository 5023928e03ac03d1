import { context, DiagConsoleLogger, diag, metrics, propagation, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { diagLogLevelFromString, getStringFromEnv } from "@opentelemetry/core";
import {
  defaultResource,
  detectResources,
  envDetector,
  hostDetector,
  resourceFromAttributes,
  serviceInstanceIdDetector,
} from "@opentelemetry/resources";
import { MeterProvider } from "@opentelemetry/sdk-metrics";
import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import { metricReaders, propagator, spanProcessors } from "./otel-variables.js";

type Provider = MeterProvider | BasicTracerProvider;

/** Puts a provider behind OpenTelemetry's global API for each signal that is wanted. */
export function startProviders(wanted: { traces: boolean; metrics: boolean }): Provider[] {
  const logLevel = getStringFromEnv("OTEL_LOG_LEVEL");
  if (logLevel) diag.setLogger(new DiagConsoleLogger(), diagLogLevelFromString(logLevel));
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  propagation.setGlobalPropagator(propagator());
  // The detector of the process is left out: it would export the arguments, which may hold a password.
  const resource = defaultResource()
    .merge(resourceFromAttributes({ "service.name": "idem" }))
    .merge(detectResources({ detectors: [hostDetector, serviceInstanceIdDetector, envDetector] }));

  const providers: Provider[] = [];
  if (wanted.metrics) {
    const provider = new MeterProvider({ resource, readers: metricReaders() });
    metrics.setGlobalMeterProvider(provider);
    providers.push(provider);
  }
  if (wanted.traces) {
    const provider = new BasicTracerProvider({ resource, spanProcessors: spanProcessors() });
    trace.setGlobalTracerProvider(provider);
    providers.push(provider);
  }
  return providers;
}
