// The program of each worker process. `start-workers.ts` is the other end.
import cluster from "node:cluster";
import { createLog } from "../log/log.js";
import type { ServerSettings } from "../settings/settings.js";
import type { Questions, Siblings } from "../siblings/siblings.js";
import { type Server, startServer } from "../start-server.js";
import { openChannel } from "./channel.js";

// Ctrl-C reaches every process, and it is for the primary to stop the workers in good order.
process.on("SIGINT", () => undefined).on("SIGTERM", () => undefined);

let server: Server | undefined;
const ask = openChannel(process, async (name, args) => {
  if (name === "close") return server?.close();
  return (siblings.answers[name as keyof Questions] as ((...args: unknown[]) => unknown) | undefined)?.(
    ...args,
  );
});
const siblings: Siblings = {
  isFirst: cluster.worker?.id === 1,
  answers: {},
  ask: async (name, ...args) => ((await ask(name, args)) ?? []) as never[],
};

const settings = (await ask("settings", [])) as ServerSettings;
try {
  server = await startServer(
    settings,
    (await createLog(settings.logLevel)).child({ worker: cluster.worker?.id }),
    { siblings },
  );
  await ask("started", [{ url: server.url }]);
} catch (error) {
  await ask("started", [{ failure: (error as Error).message }]);
}
