// A Parquet file notes, under the key `idem`, which ID space each of its columns of IDs belongs to. Files are kept
// for long, so every later release must read this.

import type { KeyValue } from "hyparquet";
import { tryParse } from "../json/read-json.js";
import type { IdSpace } from "../table/grid.js";

const KEY = "idem";

export function readIdSpaces(pairs: readonly KeyValue[] = []): Map<string, IdSpace> {
  const noted = tryParse(pairs.find(({ key }) => key === KEY)?.value) as
    | { columns?: Record<string, IdSpace> }
    | undefined;
  return new Map(
    Object.entries(noted?.columns ?? {}).filter(([, space]) => typeof space?.lineage === "string"),
  );
}

export function withIdSpaces(
  pairs: readonly KeyValue[],
  columns: readonly string[],
  space?: IdSpace,
): KeyValue[] {
  if (!space || columns.length === 0) return [...pairs];
  const all = new Map([...readIdSpaces(pairs), ...columns.map((name) => [name, space] as const)]);
  const value = JSON.stringify({ columns: Object.fromEntries(all) });
  return [...pairs.filter(({ key }) => key !== KEY), { key: KEY, value }];
}
