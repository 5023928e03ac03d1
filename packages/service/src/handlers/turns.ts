import { createContextKey, type HandlerContext } from "@connectrpc/connect";
import type { RegisterKey } from "@idem/api";
import type { Turn } from "../storage/storage.js";

const anyTime: Turn = { wait: async () => undefined, pass: () => undefined };

/** How a handler gets the turn of its request. Without a server that knows of connections, there is no order. */
export const turnKey = createContextKey<(register: string) => Turn>(() => anyTime);

/** Call it as soon as a request has arrived. */
export async function withTurn<Result>(
  { values }: HandlerContext,
  { kind, name }: RegisterKey,
  work: (turn: Turn) => Promise<Result>,
): Promise<Result> {
  const turn = values.get(turnKey)(`${kind}/${name}`);
  return work(turn).finally(turn.pass);
}
