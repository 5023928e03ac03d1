import { setTimeout } from "node:timers/promises";
import type { RegisterKey } from "@idem/api";
import { CLIENT_LEASE_MS, SERVER_LEASE_MS } from "@idem/core";
import type { CatalogEditor } from "@idem/service";
import {
  lockRegister,
  type RegisterRow,
  readRegisters,
  toNewRow,
  updateRegister,
} from "../../postgres/catalog/catalog.js";
import { pinContexts } from "../../postgres/contexts/pinned.js";
import type { Database } from "../../postgres/database/database.js";
import { dropLocalRows, setStorage } from "../../postgres/layouts/rows/set-storage.js";
import {
  adoptTable,
  createRegister,
  dropRegister,
  freeName,
  renameRegister,
} from "../../postgres/lifecycle/lifecycle.js";
import { unlessInUse } from "../../postgres/lifecycle/unless-in-use.js";
import { infoOf } from "../registers/info-of.js";

/** After this, no server or client that can be reached answers from what it knew before a change. */
export function outwaitLeases(): Promise<void> {
  return setTimeout(SERVER_LEASE_MS + CLIENT_LEASE_MS);
}

/** Runs `work` in one transaction that has locked the names. */
export async function editCatalog<Result>(
  database: Database,
  keys: RegisterKey[],
  work: (catalog: CatalogEditor) => Promise<Result>,
  signal: AbortSignal,
): Promise<Result> {
  const afterCommit: (() => Promise<unknown>)[] = [];
  const result = await database.transactOnce(async (connection) => {
    for (const key of keys.toSorted((a, b) => (a.name < b.name ? -1 : 1)))
      await lockRegister(database, connection, key);
    const rowOf = async (key: RegisterKey): Promise<RegisterRow> =>
      (await readRegisters(database, connection, key))[0] as RegisterRow;
    return work({
      find: async (key) =>
        (await readRegisters(database, connection, key)).map((row) => infoOf(database, row))[0],
      async create(register) {
        await pinContexts(database, connection, register.contexts ?? []);
        return createRegister(database, connection, toNewRow(register));
      },
      freeName: (key) => freeName(database, connection, key),
      adopt: (register, table) => adoptTable(database, connection, toNewRow(register), table),
      async alter(key, { syntax, storage }) {
        const row = await rowOf(key);
        if (syntax && syntax !== row.syntax) await updateRegister(database, connection, key, { syntax });
        if (storage) await setStorage(database, connection, row, storage);
        if (storage === "distributed")
          afterCommit.push(() =>
            database.patient.use((other) => dropLocalRows(database, other, row), signal),
          );
        if (syntax) afterCommit.push(() => setTimeout(SERVER_LEASE_MS));
      },
      async rename(key, name) {
        await unlessInUse(connection, key, async () =>
          renameRegister(database, connection, await rowOf(key), name),
        );
        afterCommit.push(outwaitLeases);
      },
      async drop(key) {
        await unlessInUse(connection, key, async () => dropRegister(database, connection, await rowOf(key)));
        afterCommit.push(outwaitLeases);
      },
    });
  }, signal);
  for (const step of afterCommit) await step();
  return result;
}
