import type { Storage } from "@idem/service";
import { lockRegister } from "../postgres/catalog/catalog.js";
import { readForeign } from "../postgres/layouts/adopted/read-foreign.js";
import { changeLayout } from "../postgres/lifecycle/change-layout.js";
import type { Siblings } from "../siblings/siblings.js";
import { Backups } from "./admin/backups.js";
import { editCatalog } from "./admin/edit-catalog.js";
import { eraser } from "./admin/erase.js";
import { Repairs } from "./admin/repairs.js";
import { PolledContexts } from "./contexts/polled-contexts.js";
import { statsReader } from "./read-stats.js";
import type { Engine } from "./registers/engine.js";
import { infoOf } from "./registers/info-of.js";
import { RegisterDirectory } from "./registers/register-directory.js";

/** The service's storage in PostgreSQL. It watches the database until `closed` aborts. */
export function postgresStorage(
  engine: Engine,
  siblings: Siblings,
  closed: AbortSignal,
): Storage & Pick<RegisterDirectory, "opening"> {
  const { database, settings, log } = engine;
  const contexts = new PolledContexts(database, settings.cacheConverters, siblings, log, closed);
  const directory = new RegisterDirectory(engine, contexts);
  const backups = new Backups(engine, directory);
  const repairs = new Repairs(engine, directory);
  void directory.patrol(closed);
  return {
    opening: () => directory.opening(),
    contexts,
    stats: statsReader(engine, directory, contexts, siblings),
    registers: {
      list: async () => (await directory.list()).map((row) => infoOf(database, row)),
      use: (key, work) => directory.use(key, work),
      edit: (keys, work, signal) => editCatalog(database, keys, work, signal),
    },
    maintenance: {
      async copy(key, source, signal) {
        const { register, obstacle } = await directory.review(key);
        if (obstacle) throw obstacle;
        await database.restarts.settled;
        const { info, erasures, table, store } = register;
        return store.copy(
          source({ info, erasures, readTable: (foreign) => readForeign(table, foreign, signal) }),
          signal,
        );
      },
      async changeLayout(key, layout, onProgress, signal) {
        const { register, obstacle } = await directory.review(key);
        if (register.info.layout === layout) return register.info;
        if (obstacle) throw obstacle;
        await database.transactOnce(async (connection) => {
          await lockRegister(database, connection, key);
          await changeLayout(connection, register, layout, { shared: engine, signal, onProgress });
        }, signal);
        return (await directory.review(key)).register.info;
      },
      erase: eraser(database, directory),
      backup: (selection, signal) => backups.backup(selection, signal),
      async restore(parts, options, signal) {
        const restored = await backups.restore(parts, options, signal);
        for (const name of restored.contexts) await contexts.refresh(name);
        return restored;
      },
      check: (key, signal) => repairs.check(key, signal),
      recover: (keys, floor, signal) => repairs.recover(keys, floor, signal),
    },
  };
}
