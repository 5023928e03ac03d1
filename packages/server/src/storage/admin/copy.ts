import { Code } from "@connectrpc/connect";
import { type ForeignTable, refusal } from "@idem/api";
import type { Batch } from "@idem/core";
import type { CopyTarget, Page } from "@idem/service";
import { inspectTable } from "../../postgres/adopted/inspect-table.js";
import type { Connection } from "../../postgres/database/connection.js";
import { sourceOf } from "../../postgres/table/register-table.js";
import { copyEntries } from "../../postgres/values/copy-entries.js";
import { inSnapshot, readAll } from "../../postgres/values/read-values.js";
import type { Engine } from "../registers/engine.js";
import { hashValues } from "../registers/hash.js";
import type { Opened } from "../registers/watched-register.js";

export async function copyInto(
  { database, hash }: Engine,
  { register, obstacle }: Opened,
  source: (target: CopyTarget) => AsyncIterable<Batch>,
  signal: AbortSignal,
): Promise<number> {
  const { info, table: target } = register;
  if (info.storage === "adopted") {
    const remedy = `make one with \`idem registers create NAME --kind ${info.kind}\`, and copy into that`;
    throw refusal(Code.FailedPrecondition, `the register is adopted; ${remedy}`);
  }
  if (obstacle) throw obstacle;

  async function* readTable(table: ForeignTable): AsyncGenerator<Batch, void> {
    const adopted = await database.use(
      (connection) => inspectTable(connection, info.kind, table, "copy"),
      signal,
    );
    const foreign = sourceOf(database, { ...target.register, adopted });
    const read = (connection: Connection): AsyncIterable<Page> =>
      readAll(target, connection, { afterId: 0n }, { rows: 10_000, bytes: 2 ** 22 }, signal, foreign);
    for await (const { entries } of inSnapshot(database, [foreign], read, signal)) yield entries;
  }
  return copyEntries(target, source({ info, readTable }), (rows) => hashValues(rows, hash, signal), signal);
}
