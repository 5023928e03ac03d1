import type { Maintenance } from "@idem/service";
import { lockRegister } from "../../postgres/catalog/catalog.js";
import { addErasures } from "../../postgres/catalog/erasures.js";
import { DURABLE } from "../../postgres/database/connection.js";
import type { Database } from "../../postgres/database/database.js";
import { unlessInUse } from "../../postgres/lifecycle/unless-in-use.js";
import type { RegisterDirectory } from "../registers/register-directory.js";
import { outwaitLeases } from "./edit-catalog.js";

/** Writers queue up behind an erasure that waits. */
const LONGEST_WAIT_MS = 10_000;

export function eraser(database: Database, directory: RegisterDirectory): Maintenance["erase"] {
  return async (key, { ids, block, check }, signal) => {
    const count = await directory.use(key, ({ info, table, store }) =>
      database.transactOnce(async (connection) => {
        await lockRegister(database, connection, key);
        await table.select(connection, `select ${table.isSame} as sound, ${DURABLE}`);
        check(info);
        const found = await unlessInUse(
          connection,
          key,
          () => store.erase(connection, ids, signal),
          LONGEST_WAIT_MS,
        );
        const erasures = found
          .map(({ id, hash }) => ({ id, hash: block ? hash : "" }))
          .sort((a, b) => (a.id < b.id ? -1 : 1));
        if (found.length > 0)
          await addErasures(database, connection, table.register, erasures, table.register.hash_key);
        return found.length;
      }, signal),
    );
    // Also if nothing was left to erase: this may be the retry of a call that has only just committed.
    await outwaitLeases();
    return count;
  };
}
