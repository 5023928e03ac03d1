import assert from "node:assert/strict";
import type { Client, Register } from "@idem/client";
import { documents, uris } from "./data.js";
import type { Stage } from "./stage.js";

export interface Kind {
  readonly kind: "uri" | "json";
  readonly noun: string;
  readonly peer: string;
  readonly generate: (count: number, seed?: number) => Iterable<string>;
  readonly register: (client: Client) => Register<string>;
}

export const uriKind: Kind = {
  kind: "uri",
  noun: "URIs",
  peer: "uri-register",
  generate: uris,
  register: (client) => client.uris(),
};
export const jsonKind: Kind = {
  kind: "json",
  noun: "JSON",
  peer: "json-register",
  generate: documents,
  register: (client) => client.jsonText(),
};

/** The entries of every cache: the peer's, the SDK's and the server's. */
export const CAPACITY = 100_000;

/** PostgreSQL takes 100 by default. */
const MOST_CONNECTIONS = 64;

/** How a peer is driven. A batch of 1 is a single call. */
export interface Drive {
  readonly batch: number;
  readonly concurrency: number;
  readonly connections: number;
}

export function describeDrive({ batch, concurrency, connections }: Drive): string {
  return `${concurrency} × ${batch} on ${connections}`;
}

/** Has the peer register the values, with an empty cache unless it is `warm` with some. Gives its rate. */
export async function runLibrary(
  stage: Stage,
  { kind }: Kind,
  values: readonly string[],
  drive: Drive,
  warm?: readonly string[],
): Promise<number> {
  const [path, warmPath] = [values, warm].map(
    (list, i) => list && stage.file(`values-${i}.json`, JSON.stringify(list)),
  );
  const args = [
    kind,
    stage.directory.concat("/postgres"),
    CAPACITY,
    path,
    drive.batch,
    drive.concurrency,
    drive.connections,
    warmPath,
  ];
  const run = await stage.peers?.call<{ rate: number; ids: number[] }>("register", ...args);
  assert(run);
  checkIds(values, run.ids);
  return run.rate;
}

/**
 * The drive at which `measure` gives the highest rate. From `start` it doubles or halves one of the `free` figures at
 * a time, until no such step is faster, so the best is never at the edge of what was tried.
 */
export async function bestDrive(
  start: Drive,
  free: (keyof Drive)[],
  measure: (drive: Drive) => Promise<number>,
): Promise<Drive> {
  const tried = new Set([describeDrive(start)]);
  let best = { drive: start, rate: await measure(start) };
  for (let from: Drive | undefined; from !== best.drive; ) {
    from = best.drive;
    for (const drive of neighboursOf(from, free)) {
      if (tried.has(describeDrive(drive))) continue;
      tried.add(describeDrive(drive));
      const rate = await measure(drive);
      if (rate > best.rate) best = { drive, rate };
    }
  }
  return best.drive;
}

/** Unless the connections are free themselves, there is one for each call. */
function neighboursOf(from: Drive, free: (keyof Drive)[]): Drive[] {
  return free
    .flatMap((figure) => [2, 0.5].map((factor) => ({ ...from, [figure]: Math.ceil(from[figure] * factor) })))
    .map((drive) => (free.includes("connections") ? drive : { ...drive, connections: drive.concurrency }))
    .filter(({ connections }) => connections <= MOST_CONNECTIONS);
}

/** Equal values must have equal IDs, and different ones different IDs. */
export function checkIds(values: readonly string[], ids: ArrayLike<number | bigint>): void {
  assert.equal(ids.length, values.length);
  const textOf = new Map<number, string>();
  for (const [i, value] of values.entries()) {
    const id = Number(ids[i]);
    assert(id > 0 && (textOf.get(id) ?? value) === value);
    textOf.set(id, value);
  }
  assert.equal(textOf.size, new Set(values).size);
}
