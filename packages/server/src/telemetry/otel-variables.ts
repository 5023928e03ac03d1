// The standard variables that choose OpenTelemetry's parts. Each part reads the rest itself, such as the endpoint,
// the headers and the sampler.
import { diag, type TextMapPropagator } from "@opentelemetry/api";
import {
  CompositePropagator,
  getNumberFromEnv,
  getStringFromEnv,
  getStringListFromEnv,
  W3CBaggagePropagator,
  W3CTraceContextPropagator,
} from "@opentelemetry/core";
import { OTLPMetricExporter as GrpcMetrics } from "@opentelemetry/exporter-metrics-otlp-grpc";
import { OTLPMetricExporter as JsonMetrics } from "@opentelemetry/exporter-metrics-otlp-http";
import { OTLPMetricExporter as ProtobufMetrics } from "@opentelemetry/exporter-metrics-otlp-proto";
import { PrometheusExporter } from "@opentelemetry/exporter-prometheus";
import { OTLPTraceExporter as GrpcTraces } from "@opentelemetry/exporter-trace-otlp-grpc";
import { OTLPTraceExporter as JsonTraces } from "@opentelemetry/exporter-trace-otlp-http";
import { OTLPTraceExporter as ProtobufTraces } from "@opentelemetry/exporter-trace-otlp-proto";
import { ZipkinExporter } from "@opentelemetry/exporter-zipkin";
import { B3InjectEncoding, B3Propagator } from "@opentelemetry/propagator-b3";
import { JaegerPropagator } from "@opentelemetry/propagator-jaeger";
import {
  ConsoleMetricExporter,
  type IMetricReader,
  PeriodicExportingMetricReader,
  type PushMetricExporter,
} from "@opentelemetry/sdk-metrics";
import {
  BatchSpanProcessor,
  ConsoleSpanExporter,
  SimpleSpanProcessor,
  type SpanExporter,
  type SpanProcessor,
} from "@opentelemetry/sdk-trace-base";

const otlpExporters = {
  grpc: { Traces: GrpcTraces, Metrics: GrpcMetrics },
  "http/json": { Traces: JsonTraces, Metrics: JsonMetrics },
  "http/protobuf": { Traces: ProtobufTraces, Metrics: ProtobufMetrics },
};
type Protocol = keyof typeof otlpExporters;

export function spanProcessors(): SpanProcessor[] {
  return chosen<SpanProcessor>("OTEL_TRACES_EXPORTER", ["otlp"], {
    otlp: () => inBatches(new otlpExporters[protocolOf("TRACES")].Traces()),
    zipkin: () => inBatches(new ZipkinExporter()),
    console: () => new SimpleSpanProcessor(new ConsoleSpanExporter()),
  });
}

export function metricReaders(): IMetricReader[] {
  return chosen<IMetricReader>("OTEL_METRICS_EXPORTER", ["otlp"], {
    otlp: () => atIntervals(new otlpExporters[protocolOf("METRICS")].Metrics()),
    prometheus: () => new PrometheusExporter(),
    console: () => atIntervals(new ConsoleMetricExporter()),
  });
}

export function propagator(): TextMapPropagator {
  const propagators = chosen<TextMapPropagator>("OTEL_PROPAGATORS", ["tracecontext", "baggage"], {
    tracecontext: () => new W3CTraceContextPropagator(),
    baggage: () => new W3CBaggagePropagator(),
    b3: () => new B3Propagator(),
    b3multi: () => new B3Propagator({ injectEncoding: B3InjectEncoding.MULTI_HEADER }),
    jaeger: () => new JaegerPropagator(),
  });
  return new CompositePropagator({ propagators });
}

/** Makes the parts that a variable lists. */
function chosen<Part>(variable: string, defaults: string[], makers: Record<string, () => Part>): Part[] {
  const listed = getStringListFromEnv(variable) ?? [];
  if (listed.includes("none")) return [];
  const parts: Part[] = [];
  for (const name of new Set(listed.length > 0 ? listed : defaults)) {
    const make = makers[name];
    if (make) parts.push(make());
    else diag.warn(`${variable}: "${name}" is ignored; use ${Object.keys(makers).join(", ")} or none`);
  }
  return parts;
}

function protocolOf(signal: "TRACES" | "METRICS"): Protocol {
  const given =
    getStringFromEnv(`OTEL_EXPORTER_OTLP_${signal}_PROTOCOL`) ??
    getStringFromEnv("OTEL_EXPORTER_OTLP_PROTOCOL");
  const protocol = given?.trim() ?? "http/protobuf";
  if (Object.hasOwn(otlpExporters, protocol)) return protocol as Protocol;
  diag.warn(`the OTLP protocol "${protocol}" is unknown, so http/protobuf is used`);
  return "http/protobuf";
}

function inBatches(exporter: SpanExporter): SpanProcessor {
  return new BatchSpanProcessor(exporter, {
    maxQueueSize: positive("OTEL_BSP_MAX_QUEUE_SIZE", 2048),
    maxExportBatchSize: positive("OTEL_BSP_MAX_EXPORT_BATCH_SIZE", 512),
    scheduledDelayMillis: positive("OTEL_BSP_SCHEDULE_DELAY", 5000),
    exportTimeoutMillis: positive("OTEL_BSP_EXPORT_TIMEOUT", 30_000),
  });
}

function atIntervals(exporter: PushMetricExporter): IMetricReader {
  const exportIntervalMillis = positive("OTEL_METRIC_EXPORT_INTERVAL", 60_000);
  // The reader refuses a timeout that is longer than its interval.
  const exportTimeoutMillis = Math.min(positive("OTEL_METRIC_EXPORT_TIMEOUT", 30_000), exportIntervalMillis);
  return new PeriodicExportingMetricReader({ exporter, exportIntervalMillis, exportTimeoutMillis });
}

function positive(variable: string, fallback: number): number {
  const given = getNumberFromEnv(variable) ?? fallback;
  if (given > 0) return given;
  diag.warn(`${variable}: ${given} is not above 0, so ${fallback} is used`);
  return fallback;
}
