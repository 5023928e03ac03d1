import assert from "node:assert/strict";
import { ownBuild } from "../builds.js";
import { uris } from "../data.js";
import { describeDrive, runLibrary, uriKind } from "../libraries.js";
import { alternate, type Contenders, compared, type Result } from "../measure.js";
import type { Stage } from "../stage.js";
import { runIdem, tune } from "./registers.js";

/** New and known URIs on tables that are far larger than the database's cache. */
export async function* large(stage: Stage): AsyncGenerator<Result, void> {
  const [rows, count] = [stage.scaled(50_000_000), stage.scaled(500_000)];
  await fill(stage, rows);
  let seed = 1;
  const unseen = (size: number): string[] => [...uris(size, ++seed)];
  const afterCheckpoint = (run: () => Promise<number>) => (): Promise<number> =>
    stage.sql.query("checkpoint").then(run);
  const idem = async (values: string[]): Promise<number> =>
    (await runIdem(stage, ownBuild, uriKind, values)).rate;
  const work = `on a table of ${rows.toLocaleString("en")} rows`;

  const drive =
    stage.peers && (await tune(count / 40, (drive) => runLibrary(stage, uriKind, unseen(count / 5), drive)));
  const filling: Contenders = { Idem: afterCheckpoint(() => idem(unseen(count))) };
  if (drive) filling[uriKind.peer] = afterCheckpoint(() => runLibrary(stage, uriKind, unseen(count), drive));
  yield compared(
    `New URIs ${work}`,
    await alternate(stage.rounds, filling),
    { [uriKind.peer]: 2 },
    drive && describeDrive(drive),
  );

  // Each run asks for other rows, from all over the table.
  const known = (size: number): string[] => {
    const offset = ++seed;
    return Array.from({ length: size }, (_, i) => `${STEM}${((i * 7_368_787 + offset * 1009) % rows) + 1}`);
  };
  const forKnown =
    stage.peers && (await tune(count / 40, (drive) => runLibrary(stage, uriKind, known(count / 5), drive)));
  const finding: Contenders = { Idem: afterCheckpoint(() => idem(known(count))) };
  if (forKnown)
    finding[uriKind.peer] = afterCheckpoint(() => runLibrary(stage, uriKind, known(count), forKnown));
  const lastId = 'select last_value from idem."uri_default$seq"';
  const before = (await stage.sql.query(lastId)).rows;
  const figures = await alternate(stage.rounds, finding);
  assert.deepEqual((await stage.sql.query(lastId)).rows, before);
  yield compared(`Known URIs ${work}`, figures, { [uriKind.peer]: 2 }, forKnown && describeDrive(forKnown));
}

const STEM = "https://data.example.org/resource/entity/Q";

/** By SQL, with the indexes built last and as loosely packed as inserts in random order leave them. */
async function fill(stage: Stage, rows: number): Promise<void> {
  await stage.reset();
  await stage.withServer(async () => undefined);
  const values = `(select n, '${STEM}' || n as value from (select generate_series(1, ${rows}) as n) as numbers) as made`;
  const forIdem = `set maintenance_work_mem = '1GB';
    alter table idem.uri_default drop constraint "uri_default$hash";
    drop index idem."uri_default$id";
    insert into idem.uri_default select encode(substr(sha256(value::bytea), 1, 16), 'hex')::uuid, n, value from ${values};
    alter table idem.uri_default add constraint "uri_default$hash" primary key (hash) with (fillfactor = 70);
    alter index idem."uri_default$hash" reset (fillfactor);
    create unique index "uri_default$id" on idem.uri_default (id);
    select setval('idem."uri_default$seq"', ${rows})`;
  const forPeer = `set maintenance_work_mem = '1GB';
    alter table uri_register drop constraint uri_register_pkey, drop constraint uri_register_uri_hash_key;
    insert into uri_register (id, uri) select n, value from ${values};
    alter table uri_register add primary key (id), add unique (uri_hash) with (fillfactor = 70);
    alter index uri_register_uri_hash_key reset (fillfactor);
    select setval('uri_register_id_seq', ${rows})`;
  await Promise.all([forIdem, ...(stage.peers ? [forPeer] : [])].map((script) => stage.sql.query(script)));
  await stage.settle();
}
