import type { RegisterInfo } from "@idem/api";
import type { RegisterRow } from "../../postgres/catalog/catalog.js";
import type { Database } from "../../postgres/database/database.js";
import { layoutOf } from "../../postgres/layouts/layout-of.js";

export function infoOf(database: Database, row: RegisterRow): RegisterInfo {
  const { name, kind, syntax, gin_index: ginIndex, storage, layout, identity, lineage, skips } = row;
  const table = layoutOf(database, row).joinTable;
  return {
    name,
    kind,
    syntax: syntax ?? undefined,
    ginIndex,
    storage,
    layout,
    identity,
    lineage,
    skips,
    table,
    ...(row.erased > 0 && { erased: row.erased }),
    ...(row.contexts && { contexts: row.contexts }),
    ...(row.normalize && { normalize: row.normalize }),
  };
}
