import type { Stats } from "@idem/api";
import type { Attributes } from "@opentelemetry/api";

/** A duration in seconds, or a number of calls or of created values. */
export interface Measurement {
  readonly of: "rpc" | "route" | "query" | "calls" | "created";
  readonly amount: number;
  readonly attributes: Attributes;
}

/** What the worker processes of one server ask each other. */
export interface Questions {
  /** The worker's own counters. */
  counters(): Promise<Stats>;
  /** A context has been written to. */
  refresh(context: string): Promise<void>;
  /** The first worker keeps the metrics of all, and it alone answers these two. */
  record(measurements: Measurement[]): void;
  scrape(): Promise<string>;
}

export type Answer<Name extends keyof Questions> = Awaited<ReturnType<Questions[Name]>>;

/** The other workers of this server. */
export interface Siblings {
  readonly isFirst: boolean;
  /** This worker's own answers, filled in as its parts are made. */
  readonly answers: Partial<Questions>;
  /** The answers of those others that have one. */
  ask<Name extends keyof Questions>(
    name: Name,
    ...args: Parameters<Questions[Name]>
  ): Promise<Answer<Name>[]>;
}

export function noSiblings(): Siblings {
  return { isFirst: true, answers: {}, ask: async () => [] };
}
