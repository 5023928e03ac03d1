import cluster from "node:cluster";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import type { Log } from "../log/log.js";
import { EmbeddedPostgres } from "../postgres/embedded/embedded-postgres.js";
import { type ServerSettings, SetupError } from "../settings/settings.js";
import { openChannel } from "./channel.js";

export interface Workers {
  readonly url: string;
  /** Rejects when a worker ends unasked. */
  readonly failed: Promise<never>;
  close(): Promise<void>;
}

/** Serves from several processes, which take the connections of one port in turn. This one relays between them. */
export async function startWorkers(settings: ServerSettings, log: Log): Promise<Workers> {
  const embedded = settings.databaseUrl ? undefined : await EmbeddedPostgres.start(settings.dataDir, log);
  cluster.setupPrimary({
    exec: fileURLToPath(new URL("worker.js", import.meta.url)),
    args: [],
    serialization: "advanced",
  });
  const workers = Array.from({ length: settings.workers }, () => {
    const worker = cluster.fork(embedded && withoutPgVariables());
    const exited = once(worker, "exit");
    let ask: ReturnType<typeof openChannel>;
    const started = new Promise<string>((resolve, reject) => {
      ask = openChannel(worker, async (name, args) => {
        if (name === "settings") return { ...settings, databaseUrl: embedded?.url ?? settings.databaseUrl };
        if (name === "started") {
          const { url, failure } = args[0] as { url?: string; failure?: string };
          return url ? resolve(url) : reject(new SetupError(failure));
        }
        const answers = await Promise.all(
          workers.map((other) => (other.worker === worker ? undefined : other.ask(name, args))),
        );
        return answers.filter((answer) => answer !== undefined);
      });
    });
    return {
      worker,
      exited,
      started,
      ask: (name: string, args: unknown[]): Promise<unknown> => ask(name, args),
    };
  });

  const failed = Promise.race(workers.map(({ exited }) => exited)).then(([code, signal]) => {
    throw new SetupError(`a worker has ended with ${signal ?? `the code ${code}`}`);
  });
  const close = async (): Promise<void> => {
    await Promise.all(workers.map(({ ask, exited }) => Promise.race([ask("close", []), exited])));
    for (const { worker } of workers) worker.process.kill("SIGKILL");
    await Promise.all(workers.map(({ exited }) => exited));
    await embedded?.stop();
  };
  try {
    const [url = ""] = await Promise.race([Promise.all(workers.map(({ started }) => started)), failed]);
    return { url, failed, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** A worker reaches the embedded database by its URL, and would apply variables that are meant for another one. */
function withoutPgVariables(): NodeJS.ProcessEnv {
  const names = Object.keys(process.env).filter((name) => name.startsWith("PG"));
  return Object.fromEntries(names.map((name) => [name, undefined]));
}
