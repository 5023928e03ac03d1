import type { TLSSocket } from "node:tls";
import { Code } from "@connectrpc/connect";
import type { RegisterKey, Stats } from "@idem/api";
import { toSnakeCase } from "@idem/api";
import {
  type Attributes,
  context,
  type Meter,
  metrics,
  propagation,
  type Span,
  SpanKind,
  SpanStatusCode,
  type Tracer,
  trace,
} from "@opentelemetry/api";
import { PrometheusExporter, PrometheusSerializer } from "@opentelemetry/exporter-prometheus";
import { detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import { MeterProvider } from "@opentelemetry/sdk-metrics";
import type { Request, Response } from "../http/http-types.js";
import type { Measurement, Siblings } from "../siblings/siblings.js";
import { observeStats } from "./observe-stats.js";
import { type Otlp, startOtlp } from "./otlp.js";

const BUCKETS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];
/** By the semantic conventions, the other codes are the caller's fault, and no error of a server's span. */
const serverFaults = [
  Code.Unknown,
  Code.DeadlineExceeded,
  Code.Unimplemented,
  Code.Internal,
  Code.Unavailable,
  Code.DataLoss,
];

/** By the semantic conventions any other method is `_OTHER`, so that a caller cannot make up labels. */
const HTTP_METHOD = /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|CONNECT|TRACE)$/;
const SQLSTATE = /^[0-9A-Z]{5}$/;

/** How often a worker sends its measurements to the first. */
const SEND_MS = 250;

type Instrument = (amount: number, attributes: Attributes) => void;

/** Metrics, for Prometheus and for OTLP, and traces. With no OTLP there is no tracer, and no span is made. */
export class Telemetry {
  readonly #prometheus = new PrometheusExporter({ preventServerStart: true });
  readonly #otlp: Otlp | undefined;
  readonly #meters: Meter[];
  readonly #tracer: Tracer | undefined;
  readonly #instruments: Record<Measurement["of"], Instrument[]>;
  readonly #siblings: Siblings;
  readonly #unsent: Measurement[] = [];
  #databaseName: string | undefined;

  private constructor(otlp: Otlp | undefined, siblings: Siblings) {
    const resource = resourceFromAttributes({ "service.name": "idem" }).merge(
      detectResources({ detectors: [envDetector] }),
    );
    const provider = new MeterProvider({ resource, readers: [this.#prometheus] });
    this.#otlp = otlp;
    this.#siblings = siblings;
    this.#meters = siblings.isFirst
      ? [provider, ...(otlp ? [metrics] : [])].map((source) => source.getMeter("idem"))
      : [];
    this.#tracer = otlp?.traces ? trace.getTracer("idem") : undefined;
    const histograms = (name: string, description: string): Instrument[] =>
      this.#meters
        .map((meter) =>
          meter.createHistogram(name, {
            description,
            unit: "s",
            advice: { explicitBucketBoundaries: BUCKETS },
          }),
        )
        .map((histogram) => histogram.record.bind(histogram));
    const counters = (name: string, description: string): Instrument[] =>
      this.#meters
        .map((meter) => meter.createCounter(name, { description }))
        .map((counter) => counter.add.bind(counter));
    this.#instruments = {
      calls: counters("idem.caller.calls", "The RPCs and plain HTTP requests of a caller"),
      created: counters("idem.caller.values_created", "The values that a caller was the first to register"),
      rpc: histograms("rpc.server.call.duration", "How long RPCs took"),
      route: histograms("http.server.request.duration", "How long plain HTTP requests took"),
      query: histograms("db.client.operation.duration", "How long queries took"),
    };
    if (siblings.isFirst) {
      siblings.answers.scrape = () => this.scrape();
      siblings.answers.record = (measurements) => measurements.forEach(this.#record);
    }
  }

  static async start(siblings: Siblings): Promise<Telemetry> {
    return new Telemetry(await startOtlp(process.env), siblings);
  }

  observe(read: () => Promise<Stats>): void {
    for (const meter of this.#meters) observeStats(meter, read);
  }

  /** Names the database in the spans of queries. */
  nameDatabase(name: string): void {
    this.#databaseName = name;
  }

  /** `serve` gives the call's status code. */
  async rpc(method: string, { headers }: Request, serve: () => Promise<number>): Promise<void> {
    const start = performance.now();
    const type = headers["content-type"] ?? "";
    const attributes: Attributes = {
      "rpc.system.name": type.startsWith("application/grpc") ? "grpc" : "connectrpc",
      "rpc.method": method,
    };
    const parent = this.#tracer && propagation.extract(context.active(), headers);
    const span = this.#tracer?.startSpan(method, { kind: SpanKind.SERVER, attributes }, parent);
    const code = await (span && parent ? context.with(trace.setSpan(parent, span), serve) : serve());
    const status = toSnakeCase(Code[code] ?? "Ok")
      .replace("canceled", "cancelled")
      .toUpperCase();
    attributes["rpc.response.status_code"] = status;
    if (serverFaults.includes(code)) attributes["error.type"] = status;
    this.#finish("rpc", start, attributes, span);
  }

  /** Times a plain HTTP request. One that matches no route has no `name`. */
  route(name: string | undefined, { method = "", socket }: Request, response: Response): void {
    const start = performance.now();
    const attributes: Attributes = {
      "http.request.method": HTTP_METHOD.test(method) ? method : "_OTHER",
      "url.scheme": (socket as TLSSocket).encrypted ? "https" : "http",
    };
    if (name) attributes["http.route"] = name;
    response.once("close", () => {
      const { headersSent, statusCode } = response;
      if (headersSent) attributes["http.response.status_code"] = statusCode;
      if (statusCode >= 500) attributes["error.type"] = String(statusCode);
      this.#finish("route", start, attributes, undefined);
    });
  }

  /** All who have no valid secret are one `caller`, so that they cannot make up labels. */
  call(caller: string, outcome: string): void {
    this.#record({ of: "calls", amount: 1, attributes: { caller, outcome } });
  }

  created(caller: string, { name, kind }: RegisterKey, count: number): void {
    this.#record({ of: "created", amount: count, attributes: { caller, register: name, kind } });
  }

  /** Starts to time a query, and gives the function to call at its end. */
  readonly query = (operation: string): ((errorType?: string) => void) => {
    const start = performance.now();
    const attributes: Attributes = { "db.system.name": "postgresql", "db.operation.name": operation };
    // A query that no call asked for, such as a poll, starts no trace of its own.
    const span =
      this.#tracer && trace.getActiveSpan() && this.#tracer.startSpan(operation, { kind: SpanKind.CLIENT });
    return (errorType) => {
      if (errorType) attributes["error.type"] = errorType;
      if (this.#databaseName) span?.setAttribute("db.namespace", this.#databaseName);
      // A lost connection is an error too, but one with no answer from the database.
      if (errorType && SQLSTATE.test(errorType)) span?.setAttribute("db.response.status_code", errorType);
      this.#finish("query", start, attributes, span);
    };
  };

  async scrape(): Promise<string> {
    if (!this.#siblings.isFirst) return (await this.#siblings.ask("scrape")).join("");
    return new PrometheusSerializer().serialize((await this.#prometheus.collect()).resourceMetrics);
  }

  /** Sends what has not been exported yet. */
  async close(): Promise<void> {
    await this.#otlp?.shutdown();
  }

  #finish(of: Measurement["of"], start: number, attributes: Attributes, span: Span | undefined): void {
    this.#record({ of, amount: (performance.now() - start) / 1000, attributes });
    if (attributes["error.type"]) span?.setStatus({ code: SpanStatusCode.ERROR });
    span?.setAttributes(attributes).end();
  }

  readonly #record = (measurement: Measurement): void => {
    for (const take of this.#instruments[measurement.of]) take(measurement.amount, measurement.attributes);
    if (!this.#siblings.isFirst && this.#unsent.push(measurement) === 1)
      setTimeout(() => this.#siblings.ask("record", this.#unsent.splice(0)), SEND_MS).unref();
  };
}
