import { fromEnum, invalidArgument, type NewRegister, type RegisterInfo, type RegisterKey } from "@idem/api";
import { Layout } from "@idem/api/proto";
import { sleep } from "@idem/core";
import type { Maintenance } from "../storage/storage.js";

const PROGRESS_MS = 200;

export function readLayout(given: Layout): RegisterInfo["layout"] {
  const layout = fromEnum<RegisterInfo["layout"]>(Layout, given);
  if (!layout) throw invalidArgument("layout: must be LAYOUT_ROWS or LAYOUT_BLOCKS");
  return layout;
}

/** What a register has that blocks cannot, if anything. */
export function onlyForRows({
  storage = "logged",
  ginIndex,
}: Pick<NewRegister, "storage" | "ginIndex">): string | undefined {
  if (ginIndex) return "have a GIN index";
  return storage === "logged" ? undefined : `be ${storage}`;
}

/** Gives the progress now and then, and last the register. */
export async function* changeLayout(
  maintenance: Maintenance,
  key: RegisterKey,
  layout: RegisterInfo["layout"],
  signal: AbortSignal,
): AsyncGenerator<{ values: number; register?: RegisterInfo }, void> {
  let values = 0;
  const onProgress = (count: number): void => {
    values = count;
  };
  const done = maintenance.changeLayout(key, layout, onProgress, signal);
  for (let register: RegisterInfo | undefined; !register; ) {
    register = await Promise.race([done, sleep(PROGRESS_MS).then(() => undefined)]);
    yield { values, register };
  }
}
