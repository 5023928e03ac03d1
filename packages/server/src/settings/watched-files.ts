import { readFileSync, unwatchFile, watchFile } from "node:fs";
import type { Log } from "../log/log.js";
import { SetupError } from "./settings.js";

/**
 * Gives `apply` the texts of the files, by flag, now and whenever one changes, until `signal` aborts. A
 * failure now is thrown; a later one is logged, and what was applied stays. It polls, because a secret that
 * is replaced by a rename or a link gives no event.
 */
export function watchFiles(
  paths: Record<string, string | undefined>,
  apply: (texts: (string | undefined)[]) => void,
  log: Log,
  signal: AbortSignal,
): void {
  const flags = Object.keys(paths)
    .filter((flag) => paths[flag])
    .join(", ");
  const load = (): void => {
    try {
      apply(Object.values(paths).map((path) => path && readFileSync(path, "utf8")));
    } catch (error) {
      throw new SetupError(`cannot use ${flags}: ${(error as Error).message}`);
    }
  };
  const reload = (): void => {
    try {
      load();
      log.info(`read ${flags} again`);
    } catch (error) {
      log.error(`${(error as Error).message}; going on as before`);
    }
  };
  load();
  for (const path of Object.values(paths).flatMap((path) => path ?? [])) {
    watchFile(path, { interval: 500, persistent: false }, reload);
    signal.addEventListener("abort", () => unwatchFile(path, reload));
  }
}
