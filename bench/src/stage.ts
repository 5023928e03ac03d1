import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createLog, EmbeddedPostgres } from "@idem/server";
import pg from "pg";
import { type Build, ownBuild } from "./builds.js";
import { type Peers, startPeers } from "./peers.js";

export const IDEM: string = ownBuild.command;

export interface ServerProcess {
  readonly url: string;
  readonly pid: number;
  /** The most memory that the process has held so far. Known only on Linux. */
  peakMiB(): number;
}

/** What every benchmark runs on: one durable PostgreSQL and a scratch directory. */
export class Stage {
  readonly peers: Peers | undefined = startPeers();

  private constructor(
    readonly quick: boolean,
    readonly rounds: number,
    /** This one with each layout, and perhaps one to hold it against. */
    readonly builds: readonly Build[],
    readonly directory: string,
    readonly postgres: EmbeddedPostgres,
    readonly sql: pg.Pool,
  ) {}

  static async open(quick: boolean, rounds: number, builds: readonly Build[]): Promise<Stage> {
    const directory = mkdtempSync(join(tmpdir(), "idem-bench-"));
    const postgres = await EmbeddedPostgres.start(directory, await createLog("warn"));
    return new Stage(
      quick,
      rounds,
      builds,
      directory,
      postgres,
      new pg.Pool({ connectionString: postgres.url }),
    );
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
    await this.sql.query(
      "drop schema if exists idem, blocks, baseline, public cascade; create schema public",
    );
    await this.sql.query(`
      create table uri_register (
        id bigserial primary key, uri text not null, uri_hash uuid generated always as (md5(uri)::uuid) stored unique
      );
      create table json_objects (id serial primary key, json_object jsonb unique not null)`);
    await this.sql.query("checkpoint");
  }

  /** After this, a run pays for nothing that the last one left behind. */
  async settle(): Promise<void> {
    await this.sql.query("vacuum analyze");
    await this.sql.query("checkpoint");
  }

  /** A contender for each build. */
  eachBuild(run: (build: Build) => Promise<number>): Record<string, () => Promise<number>> {
    return Object.fromEntries(this.builds.map((build) => [build.name, () => run(build)]));
  }

  withServer<Result>(
    work: (server: ServerProcess) => Promise<Result>,
    flags: string[] = [],
    { command, schema, layout, nodeFlags = [] }: Build = ownBuild,
  ): Promise<Result> {
    const serve = ["serve", "--port=0", "--log-level=warn", `--database-url=${this.postgres.url}`];
    return withProcess([...nodeFlags, command, ...serve, `--schema=${schema}`, ...flags], async (server) => {
      if (layout) await openBlocks(server.url);
      return work(server);
    });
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
    return await work({ url, pid: child.pid ?? 0, peakMiB: () => peakMiB(child.pid ?? 0) });
  } finally {
    child.kill();
    await exited;
  }
}

function peakMiB(pid: number): number {
  if (process.platform !== "linux") return Number.NaN;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
}

/** Makes the registers `default` ones of blocks, and waits until their indexes are open. */
async function openBlocks(url: string): Promise<void> {
  const client = ownBuild.createClient({ url, retry: { attemptTimeoutMs: Infinity } });
  for (const kind of ["uri", "json"] as const)
    await client.admin.alterRegister({ name: "default", kind, layout: "blocks" });
  await Promise.all([client.uris().lookup("urn:none"), client.json().lookup("none")]);
  client.close();
}
