import { lookup } from "node:dns/promises";
import type pg from "pg";
import { ConnectionFailure, HandshakeFailure, sqlState } from "../errors/classify.js";
import { type Attempt, connectToHost, WrongKindOfSession } from "./connect-to-host.js";
import { describeHost, type Host, type Target } from "./target.js";

const CANNOT_CONNECT_NOW = "57P03";

/**
 * Connects to the first of the target's hosts that fits. Each gets an equal share of `timeoutMs` at most, so that
 * one that is silent leaves time for the rest. A timeout of 0 is none.
 */
export async function connect(target: Target, timeoutMs: number): Promise<pg.Client> {
  const shareMs = (timeoutMs || Number.POSITIVE_INFINITY) / target.hosts.length;
  const failures: { host: Host; error: unknown }[] = [];
  let secondBest: Attempt | undefined;
  for (const host of inOrder(target, target.hosts)) {
    const addresses = await addressesOf(target, host);
    for (const address of inOrder(target, addresses)) {
      const timeoutMs = Math.min(target.connectTimeoutMs, shareMs / addresses.length);
      const attempt: Attempt = { host, address, kind: target.sessionKind, timeoutMs };
      try {
        return await connectToHost(target, attempt);
      } catch (error) {
        // As in libpq, a server that refuses the login ends the search, unless it is starting or stopping.
        if (sqlState(error) !== "" && sqlState(error) !== CANNOT_CONNECT_NOW) throw error;
        if (error instanceof WrongKindOfSession && attempt.kind === "prefer-standby") secondBest ??= attempt;
        failures.push({ host, error });
      }
    }
  }
  if (secondBest) return connectToHost(target, { ...secondBest, kind: "any" });
  if (failures.length === 1) throw failures[0]?.error;
  const reasons = failures.map(
    ({ host, error }) => `${describeHost(host)}: ${new ConnectionFailure(error).message}`,
  );
  const all = new Error(reasons.join("; "));
  throw failures.every(({ error }) => error instanceof HandshakeFailure) ? new HandshakeFailure(all) : all;
}

/** Given a name, Node takes the first address that answers. That will not do if it matters which server does. */
async function addressesOf(target: Target, { name }: Host): Promise<string[]> {
  const anyWillDo = target.sessionKind === "any" && !target.shuffleHosts;
  if (anyWillDo || name.startsWith("/")) return [name];
  try {
    return (await lookup(name, { all: true })).map(({ address }) => address);
  } catch {
    // Connecting then fails in the same way, and is reported with the other hosts' failures.
    return [name];
  }
}

function inOrder<Item>({ shuffleHosts }: Target, items: readonly Item[]): readonly Item[] {
  if (!shuffleHosts) return items;
  const shuffled: Item[] = [];
  for (const item of items) shuffled.splice(Math.floor(Math.random() * (shuffled.length + 1)), 0, item);
  return shuffled;
}
