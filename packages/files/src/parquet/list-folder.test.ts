import { expect, it } from "vitest";
import { partitionOf } from "./list-folder.js";

it.each([
  ["DuckDB", null],
  ["DuckDB version v1.4.1 (build b390a7c376)", null],
  ["DuckDB version v1.10.0 (build b390a7c376)", "NULL"],
  ["parquet-cpp-arrow version 1.0.0", "NULL"],
])("reads the partition NULL of %s as %j", (writer, value) => {
  expect(partitionOf("k=NULL", writer).get("k")).toBe(value);
});
