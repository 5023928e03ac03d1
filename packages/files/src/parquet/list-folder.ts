// A table as Spark, Hive and DuckDB write it: a folder of files, in folders named `key=value` for its partitions.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { lookAt } from "../bytes/look-at.js";

/** The value of each key, or null. */
export type Partition = ReadonlyMap<string, string | null>;

/** Marks, checksums, summaries and drafts. A partition's value may end as a draft's name does. */
const isNoData = /^\.|^_[^=]*$|^[^=]*\.tmp$/;
const namesNullAsText = /^DuckDB($| version v(0|1\.[0-4])\.)/;
/** In such a table, only a log says which of the files still count. */
const LOGS: Record<string, string> = { _delta_log: "Delta Lake", ".hoodie": "Hudi" };
const byNumbers = new Intl.Collator("en", { numeric: true }).compare;

/** The files of data at any depth, with `part-2` before `part-10`. */
export function listFolder(folder: string): string[] {
  return readdirSync(folder)
    .sort(byNumbers)
    .flatMap((name) => {
      if (Object.hasOwn(LOGS, name))
        throw new Error(`it is a table of ${LOGS[name]}, whose files may hold deleted rows; export it first`);
      if (isNoData.test(name)) return [];
      const path = join(folder, name);
      const stats = lookAt(path);
      if (stats?.isDirectory()) return listFolder(path);
      if (stats && !stats.isFile()) throw new Error(`${path} is no regular file`);
      // Hive leaves an empty file for a bucket with no rows, and Hadoop one beside each folder on S3.
      return stats?.size === 0n && !name.endsWith(".parquet") ? [] : [path];
    });
}

/** Splits off the folders named `key=value` that a path ends with. */
export function splitPartitions(folder: string): { root: string; rest: string } {
  const names = folder.split("/").filter((name, i) => name || i === 0);
  const start = names.findLastIndex((name) => !/^[^=]+=/.test(name)) + 1;
  return { root: names.slice(0, start).join("/") || ".", rest: names.slice(start).join("/") };
}

/** `writer` is the program that the file names. Before its version 1.5, DuckDB had a name of its own for null. */
export function partitionOf(folders: string, writer = ""): Partition {
  const nulls = ["__HIVE_DEFAULT_PARTITION__", ...(namesNullAsText.test(writer) ? ["NULL"] : [])];
  const partition = new Map<string, string | null>();
  for (const folder of folders.split("/")) {
    const [, key, value = ""] = /^([^=]+)=(.*)$/s.exec(folder) ?? [];
    if (!key) continue;
    if (partition.has(unescaped(key))) throw new Error(`${folders} names the partition ${key} twice`);
    partition.set(unescaped(key), nulls.includes(value) ? null : unescaped(value));
  }
  return partition;
}

function unescaped(name: string): string {
  try {
    return name.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
  } catch {
    throw new Error(`the escapes in the folder's name ${name} are not UTF-8`);
  }
}
