import type { RegisterKey } from "@idem/api";
import type { NewRegisterRow } from "../catalog/catalog.js";
import { toNewRow } from "../catalog/catalog.js";
import type { Database } from "../database/database.js";
import type { Layout, OwnLayout } from "../table/layout.js";
import { AdoptedLayout } from "./adopted/adopted-layout.js";
import { BlocksLayout } from "./blocks/blocks-layout.js";
import { RowsLayout } from "./rows/rows-layout.js";

/** The layout of a register. This is the one place that tells them apart. */
export function layoutOf(database: Database, register: NewRegisterRow): Layout {
  return register.adopted ? new AdoptedLayout(register.adopted) : ownLayoutOf(database, register);
}

/** The layout of a register that Idem is to create. */
export function ownLayoutOf(database: Database, register: NewRegisterRow): OwnLayout {
  return register.layout === "blocks"
    ? new BlocksLayout(database, register)
    : new RowsLayout(database, register);
}

/** Each layout that a register of this name could have been created with. */
export function ownLayoutsOf(database: Database, key: RegisterKey): OwnLayout[] {
  return (["blocks", "rows"] as const).map((layout) =>
    ownLayoutOf(database, toNewRow({ kind: key.kind, name: key.name, layout })),
  );
}
