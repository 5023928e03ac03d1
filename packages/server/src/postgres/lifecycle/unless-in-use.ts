import { Code } from "@connectrpc/connect";
import type { RegisterKey } from "@idem/api";
import { refusal, titleOf } from "@idem/api";
import type { Connection } from "../database/connection.js";
import { isLockTimeout } from "../errors/classify.js";

/** Every call on the register would queue up behind a change that waits for its table. */
export async function unlessInUse<Result>(
  connection: Connection,
  key: RegisterKey,
  change: () => Promise<Result>,
  longestWaitMs = 2000,
): Promise<Result> {
  await connection.limitLockWaits(longestWaitMs);
  return change().catch((error) => {
    if (!isLockTimeout(error)) throw error;
    throw refusal(
      Code.FailedPrecondition,
      `${titleOf(key)} is in use by a backup, a check or another long transaction; try again after that`,
    );
  });
}
