import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { SetupError } from "../../settings/settings.js";
import { findBinaries } from "./binaries.js";
import { chooseLauncher, handOver, type Launcher } from "./launcher.js";

export const USER = "idem";

/** PostgreSQL's files in a data directory, and the way to run its programs on them. */
export interface Cluster {
  /** Only this user can enter it. That is all the authentication there is, and all that is needed. */
  readonly home: string;
  readonly directory: string;
  readonly launcher: Launcher;
  /** The words that run one of PostgreSQL's programs. */
  readonly command: (program: string) => string[];
}

/** Programs get no `PG*` variable of the caller's, and speak English. */
export const environment: NodeJS.ProcessEnv = { PATH: process.env.PATH, LC_ALL: "C" };

// Written once, so that an operator can change them. The WAL is sized for bulk loads.
const tuning = `
shared_buffers = 512MB
max_wal_size = 4GB
checkpoint_timeout = 15min
jit = off
log_checkpoints = off
log_line_prefix = ''
log_error_verbosity = terse
log_min_error_statement = panic
`;

/** Opens the cluster in a data directory, and creates it first if there is none. */
export function openCluster(dataDir: string): Cluster {
  const home = resolve(dataDir, "postgres");
  try {
    mkdirSync(home, { recursive: true, mode: 0o700 });
    chmodSync(home, 0o700);
  } catch (error) {
    throw new SetupError(`--data-dir cannot be used: ${(error as Error).message}`);
  }
  const binaries = findBinaries();
  const launcher = chooseLauncher(binaries, home);
  const command = (program: string): string[] => [...launcher.command, join(binaries, program)];
  const cluster = { home, directory: join(home, "data"), launcher, command };
  if (!existsSync(cluster.directory)) create(cluster);
  checkVersion(cluster, dataDir);
  return cluster;
}

/** One major version of PostgreSQL cannot read the files of another. */
function checkVersion({ directory, command }: Cluster, dataDir: string): void {
  const file = join(directory, "PG_VERSION");
  const theirs = existsSync(file) ? readFileSync(file, "utf8").trim() : undefined;
  const [program = "", ...words] = command("postgres");
  const run = spawnSync(program, [...words, "--version"], { cwd: "/", env: environment, encoding: "utf8" });
  const ours = /\(PostgreSQL\) (\d+)/.exec(run.stdout ?? "")?.[1];
  // If either is unknown, starting PostgreSQL tells what is wrong.
  if (!theirs || !ours || theirs === ours) return;
  throw new SetupError(
    `the data directory ${resolve(dataDir)} was made by PostgreSQL ${theirs}, and this Idem has PostgreSQL ${ours}, which cannot read it; serve it with the Idem that made it and run \`idem backup FILE\`, then serve a new --data-dir with this one and run \`idem restore FILE\``,
  );
}

/** Builds the cluster beside its place and then renames it, so that a crash leaves no half of one. */
function create({ home, directory, launcher, command }: Cluster): void {
  const draft = mkdtempSync(join(home, "new-"));
  try {
    handOver(draft, launcher);
    const [program = "", ...words] = command("initdb");
    const options = [
      "--username",
      USER,
      "--auth-local=trust",
      "--auth-host=reject",
      "--encoding=UTF8",
      "--locale=C",
    ];
    const run = spawnSync(program, [...words, "--pgdata", draft, ...options], {
      cwd: "/",
      env: environment,
      encoding: "utf8",
    });
    if (run.status !== 0)
      throw new SetupError(`cannot create a database in ${home}: ${run.error?.message ?? run.stderr.trim()}`);
    appendFileSync(join(draft, "postgresql.conf"), tuning);
    renameSync(draft, directory);
    for (const parent of [home, join(home, "..")]) {
      const handle = openSync(parent, "r");
      fsyncSync(handle);
      closeSync(handle);
    }
  } catch (error) {
    // Another server may have been quicker. The lock file then decides which one runs.
    if (!existsSync(directory)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
