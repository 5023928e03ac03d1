import type { MessageInitShape } from "@bufbuild/protobuf";
import { fromEnum, toEnum } from "./enums.js";
import type { ContextInfo } from "./prefixes.js";
import { type GetStatsResponse, type GetStatsResponseSchema, Kind } from "./proto.js";

/** One snapshot of a server. `GetStatsResponse` in `admin.proto` says what each figure means. */
export interface Stats {
  readonly registers: readonly RegisterStats[];
  readonly cache: Record<
    "hits" | "misses" | "hitRate" | "entries" | "bytes" | "maxEntries" | "maxBytes" | "evictions",
    number
  >;
  /** The memory of the indexes of blocks. */
  readonly indexes: Record<"bytes" | "maxBytes", number>;
  readonly pool: Record<
    "size" | "maxSize" | "active" | "idle" | "waiting" | "closed" | "queries" | "errors" | "retries",
    number
  >;
  readonly contexts: readonly ContextInfo[];
  /** The database is a standby, or is set to be read-only, so new values are refused. */
  readonly readOnly: boolean;
}

export interface RegisterStats
  extends Record<"singleCalls" | "batchCalls" | "valuesRegistered" | "valuesCreated" | "skips", number> {
  readonly name: string;
  readonly kind: "uri" | "json";
  /** Of blocks: the memory of the index, and the values that it has yet to read. */
  readonly indexBytes: number;
  readonly indexBacklog: number;
  /** Missing while the database is down, as are the bytes. */
  readonly rows?: number;
  readonly bytes?: number;
}

export function toStatsMessage({
  registers,
  cache,
  indexes,
  pool,
  contexts,
  readOnly,
}: Stats): MessageInitShape<typeof GetStatsResponseSchema> {
  const { hitRate, ...counts } = cache;
  const { closed, queries, errors, retries } = pool;
  const wide = (figures: Record<string, number | undefined>): object =>
    Object.fromEntries(
      Object.entries(figures).map(([name, value]) => [name, value === undefined ? value : BigInt(value)]),
    );
  return {
    registers: registers.map(({ name, kind, ...figures }) => ({
      name,
      kind: toEnum(Kind, kind),
      ...wide(figures),
    })),
    cache: { hitRate, ...wide(counts) },
    indexes: wide(indexes),
    pool: { ...pool, ...wide({ closed, queries, errors, retries }) } as object,
    contexts: [...contexts],
    readOnly,
  };
}

export function fromStatsMessage(message: GetStatsResponse): Stats {
  const plain = (key: string, value: unknown): unknown => {
    if (key === "kind") return fromEnum(Kind, value as number);
    return key.startsWith("$") ? undefined : typeof value === "bigint" ? Number(value) : value;
  };
  // An older server has no indexes.
  return JSON.parse(
    JSON.stringify({ ...message, indexes: message.indexes ?? { bytes: 0, maxBytes: 0 } }, plain),
  );
}
