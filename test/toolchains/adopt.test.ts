import { expect, it } from "vitest";
import { range, serve, session, tempFile, uris } from "../support/harness.js";
import { ownPostgres } from "../support/postgres.js";
import { python } from "./python.js";

const libraries = {
  uri: {
    table:
      "uri_register (id bigserial primary key, uri text not null, uri_hash uuid generated always as (md5(uri)::uuid) stored unique)",
    values: uris(3000, "é"),
    register: (idem) => idem.uris(),
    script: `
from uri_register import UriRegister
one = UriRegister(f"postgres://idem@127.0.0.1:{port}/postgres", "uri_register", 2, 10).register_uri`,
  },
  json: {
    table: "json_objects (id serial primary key, json_object jsonb unique not null)",
    values: range(3000, (i) => ({ z: [i / 4, null, "é"], a: { n: i } })),
    register: (idem) => idem.json(),
    script: `
from json_register import JsonRegister
library = JsonRegister("postgres", "127.0.0.1", int(port), "idem", "unused")
def one(value):
    try:
        return library.register_object(value)
    except Exception:  # It finds no row when it loses a race, with Idem as with itself.
        return library.register_object(value)`,
  },
};

it.each(Object.entries(libraries))(
  "agrees on every ID with telicent-%s-register, on its table",
  async (kind, library) => {
    const postgres = await ownPostgres();
    const sql = await session(postgres.url);
    await sql(`create table ${library.table}`);
    const script = `import json, sys\nport, path = sys.argv[1:]${library.script}\nprint(json.dumps([one(value) for value in json.load(open(path))]))`;
    const theirs = async (values) =>
      JSON.parse(
        await python(["-c", script, String(postgres.port), tempFile("values", JSON.stringify(values))]),
      ).map(BigInt);
    const before = await theirs(library.values.slice(0, 1000));

    const { idem } = await serve({ databaseUrl: postgres.url, schema: "idem" });
    await idem.admin.adoptTable({ name: "default", kind });
    const racing = theirs(library.values);
    const count = async () => (await sql(`select from ${library.table.split(" ")[0]}`)).length;
    await expect.poll(count, { timeout: 60_000, interval: 5 }).toBeGreaterThan(1000);
    const ours = await library.register(idem).registerMany(library.values);
    expect(ours).toEqual(await racing);
    expect([ours.slice(0, 1000), await count()]).toEqual([before, 3000]);
  },
);
