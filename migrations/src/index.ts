import type { Kysely } from "kysely";
import { up as registers } from "./0001-registers.js";
import { up as prefixes } from "./0002-prefixes.js";
import { up as recovery } from "./0003-recovery.js";
import { up as terms } from "./0004-terms.js";
import { up as restores } from "./0005-restores.js";
import { up as blocks } from "./0006-blocks.js";
import { up as rules } from "./0007-rules.js";
import { up as erasures } from "./0008-erasures.js";
import { up as functions } from "./0009-functions.js";

/**
 * Every migration, by name. Append only: one that was released is never changed or removed.
 * `db` is set to Idem's schema, which raw SQL must name itself.
 */
export const migrations: Record<string, (db: Kysely<unknown>, schema: string) => Promise<void>> = {
  "0001-registers": registers,
  "0002-prefixes": prefixes,
  "0003-recovery": recovery,
  "0004-terms": terms,
  "0005-restores": restores,
  "0006-blocks": blocks,
  "0007-rules": rules,
  "0008-erasures": erasures,
  "0009-functions": functions,
};
