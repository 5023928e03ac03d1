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

/** The drive at which `measure` gives the highest rate. */
export async function bestDrive(drives: Drive[], measure: (drive: Drive) => Promise<number>): Promise<Drive> {
  const rates: number[] = [];
  for (const drive of drives) rates.push(await measure(drive));
  return drives[rates.indexOf(Math.max(...rates))] as Drive;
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
