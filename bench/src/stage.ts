import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createLog, EmbeddedPostgres } from "@idem/server";
import pg from "pg";
import { type Peers, startPeers } from "./peers.js";

export const IDEM: string = fileURLToPath(new URL("../../packages/cli/bin/idem.js", import.meta.url));

export interface ServerProcess {
  readonly url: string;
  /** The most memory that the process has held so far. Known only on Linux. */
  peakMiB(): number;
}

/** What every benchmark runs on: one durable PostgreSQL and a scratch directory. */
export class Stage {
  readonly peers: Peers | undefined = startPeers();

  private constructor(
    readonly quick: boolean,
    readonly directory: string,
    readonly postgres: EmbeddedPostgres,
    readonly sql: pg.Pool,
  ) {}

  static async open(quick: boolean): Promise<Stage> {
    const directory = mkdtempSync(join(tmpdir(), "idem-bench-"));
    const postgres = await EmbeddedPostgres.start(directory, await createLog("warn"));
    return new Stage(quick, directory, postgres, new pg.Pool({ connectionString: postgres.url }));
  }

  get rounds(): number {
    return this.quick ? 1 : 3;
  }

  /** The size to use for work of this full size. */
  scaled(count: number): number {
    return this.quick ? count / 10 : count;
  }

  /** Writes a scratch file, and gives its path. */
  file(name: string, text: string): string {
    writeFileSync(join(this.directory, name), text);
    return join(this.directory, name);
  }

  /** Empties the database but for the peers' tables, and writes out what the last run left behind. */
  async reset(): Promise<void> {
    await this.sql.query("drop schema if exists idem, public cascade; create schema public");
    await this.sql.query(`
      create table uri_register (
        id bigserial primary key, uri text not null, uri_hash uuid generated always as (md5(uri)::uuid) stored unique
      );
      create table json_objects (id serial primary key, json_object jsonb unique not null)`);
    await this.sql.query("checkpoint");
  }

  withServer<Result>(
    work: (server: ServerProcess) => Promise<Result>,
    flags: string[] = [],
  ): Promise<Result> {
    const serve = ["serve", "--port=0", "--log-level=warn", `--database-url=${this.postgres.url}`];
    return withProcess([IDEM, ...serve, ...flags], work);
  }

  async close(): Promise<void> {
    this.peers?.close();
    await this.sql.end();
    await this.postgres.stop();
    rmSync(this.directory, { recursive: true });
  }
}

/** Runs a Node program that prints its URL when it listens, for as long as `work` takes. */
export async function withProcess<Result>(
  args: string[],
  work: (server: ServerProcess) => Promise<Result>,
): Promise<Result> {
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  try {
    const url = /listening on (\S+)/.exec(
      String(await Promise.race([once(child.stdout, "data"), exited])),
    )?.[1];
    if (!url) throw new Error("the server did not start");
    return await work({ url, peakMiB: () => peakMiB(child.pid ?? 0) });
  } finally {
    child.kill();
    await exited;
  }
}

function peakMiB(pid: number): number {
  if (process.platform !== "linux") return Number.NaN;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
}
