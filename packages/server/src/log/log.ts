import { trace } from "@opentelemetry/api";
import { destination, type LevelWithSilent, type Logger, pino } from "pino";

export type Log = Logger;

/** Logs to standard error: JSON lines, or readable ones on a terminal. */
export async function createLog(level: LevelWithSilent): Promise<Log> {
  const stream = process.stderr.isTTY
    ? (await import("pino-pretty")).default({ destination: 2, sync: true, singleLine: true })
    : destination({ dest: 2, sync: true });
  return pino(
    {
      level,
      base: undefined,
      mixin() {
        const span = trace.getActiveSpan()?.spanContext();
        return span ? { trace_id: span.traceId, span_id: span.spanId } : {};
      },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // Errors of `pg` also carry users' values, and the client with its password.
      serializers: { err: (error) => ({ message: error?.message, code: error?.code, stack: error?.stack }) },
    },
    stream,
  );
}
