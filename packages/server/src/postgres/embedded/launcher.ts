import { spawnSync } from "node:child_process";
import { lchownSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "../../settings/settings.js";

const NOBODY = 65534;

/** A way to run PostgreSQL's programs. */
export interface Launcher {
  /** The words that go before a program's. */
  readonly command: readonly string[];
  /** The user that the files must belong to. */
  readonly owner: number;
}

/** PostgreSQL refuses to run as root. Both of these hide root from it, and can still enter root's directories. */
const forRoot: Launcher[] = [
  // Root looks like another user inside a user namespace. Containers often forbid those.
  { command: ["unshare", "--user"], owner: 0 },
  {
    command: [
      "setpriv",
      `--reuid=${NOBODY}`,
      `--regid=${NOBODY}`,
      "--clear-groups",
      "--securebits=+no_setuid_fixup",
      "--inh-caps=+dac_override",
      "--ambient-caps=+dac_override",
    ],
    owner: NOBODY,
  },
];

/** Finds a way to run PostgreSQL that can read its `binaries` and write in `home`. */
export function chooseLauncher(binaries: string, home: string): Launcher {
  const user = process.getuid?.() ?? 0;
  if (user !== 0) return { command: [], owner: user };
  const probe = ["/bin/sh", "-c", 'test -w "$0" && test -x "$1"', home, join(binaries, "postgres")];
  const found = forRoot.find(
    ({ command: [program = "", ...words] }) => spawnSync(program, [...words, ...probe]).status === 0,
  );
  if (found) return found;
  throw new SetupError(
    "PostgreSQL does not run as root, and neither unshare nor setpriv works here; run as another user, or pass --database-url",
  );
}

/** Gives a cluster to the launcher's user, if it was last run another way. */
export function handOver(cluster: string, { owner }: Launcher): void {
  if (process.getuid?.() !== 0 || statSync(cluster).uid === owner) return;
  for (const file of readdirSync(cluster, { recursive: true, encoding: "utf8" }))
    lchownSync(join(cluster, file), owner, owner);
  // The directory goes last, so that a run that is cut short is taken up again.
  lchownSync(cluster, owner, owner);
}
