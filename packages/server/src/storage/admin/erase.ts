import { type RegisterKey, titleOf } from "@idem/api";
import { withRetries } from "@idem/core";
import type { Maintenance } from "@idem/service";
import { lockRegister } from "../../postgres/catalog/catalog.js";
import { addErasures } from "../../postgres/catalog/erasures.js";
import { DURABLE } from "../../postgres/database/connection.js";
import type { Database } from "../../postgres/database/database.js";
import { RegisterChanged } from "../../postgres/errors/classify.js";
import { unlessInUse } from "../../postgres/lifecycle/unless-in-use.js";
import type { CachedRegister } from "../registers/cached-register.js";
import type { RegisterDirectory } from "../registers/register-directory.js";
import { outwaitLeases } from "./edit-catalog.js";

type Request = Parameters<Maintenance["erase"]>[1];

/** Writers queue up behind an erasure that waits. */
const LONGEST_WAIT_MS = 10_000;
/** Each erasure of another server changes the register, and so has this one start again. */
const AFTER_OTHERS = { retries: 20, delayMs: 20, maxDelayMs: 200 };

/** The erasures of a register take turns here, so that those which wait hold no connection. */
export function eraser(database: Database, directory: RegisterDirectory): Maintenance["erase"] {
  const queues = new Map<string, Promise<unknown>>();
  const inTurn = (key: RegisterKey, work: () => Promise<number>): Promise<number> => {
    const done = (queues.get(titleOf(key)) ?? Promise.resolve()).then(work, work);
    queues.set(titleOf(key), done);
    return done.finally(() => queues.get(titleOf(key)) === done && queues.delete(titleOf(key)));
  };
  return async (key, request, signal) => {
    const attempt = (): Promise<number> =>
      directory.use(key, (register) => erase(database, register, request, signal));
    const count = await inTurn(key, () =>
      withRetries(AFTER_OTHERS, (error) => error instanceof RegisterChanged, attempt, signal),
    );
    // Also if nothing was left to erase: this may be the retry of a call that has only just committed.
    await outwaitLeases();
    return count;
  };
}

function erase(
  database: Database,
  { info, table, store }: CachedRegister,
  { ids, block, check }: Request,
  signal: AbortSignal,
): Promise<number> {
  return database.transactOnce(async (connection) => {
    await lockRegister(database, connection, info);
    await table.select(connection, `select ${table.isSame} as sound, ${DURABLE}`);
    check(info);
    const found = await unlessInUse(
      connection,
      info,
      () => store.erase(connection, ids, signal),
      LONGEST_WAIT_MS,
    );
    const erasures = found
      .map(({ id, hash }) => ({ id, hash: block ? hash : "" }))
      .sort((a, b) => (a.id < b.id ? -1 : 1));
    if (found.length > 0)
      await addErasures(database, connection, table.register, erasures, table.register.hash_key);
    return found.length;
  }, signal);
}
