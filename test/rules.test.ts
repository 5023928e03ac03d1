import { expect, it } from "vitest";
import { failure, serve, session } from "./support/harness.js";
import { proxyDatabase } from "./support/proxy.js";

const ruled = { name: "ruled", kind: "uri", contexts: ["a", "b"] };

it("applies no context as it was before the register was made, on a server that has not polled since", async () => {
  const first = await serve();
  await first.idem.prefixes("a").store({ ex: "urn:old:" });
  await first.idem.prefixes("b").store({ b: "urn:b:" });
  const link = await proxyDatabase();
  const second = await serve({ schema: first.schema, databaseUrl: link.url });
  await second.idem.prefixes("a", "b").count();
  link.holdsAt = (chunk) =>
    /name\0.{18}version\0/s.test(chunk.toString("latin1")) ? new Promise(() => {}) : undefined;
  await first.idem.prefixes("a").remove("ex");
  await first.idem.prefixes("a").store({ ex: "urn:new:" });
  await first.idem.admin.createRegister(ruled);
  const register = second.idem.uris("ruled");
  expect(await register.resolve(await register.register("ex:1"))).toBe("urn:new:1");
});

it("lets only one of two changes pass that would together give a CURIE two URIs", async () => {
  const first = await serve();
  const second = await serve({ schema: first.schema });
  for (const name of ruled.contexts) await first.idem.prefixes(name).store({ [name]: `urn:${name}:` });
  await first.idem.admin.createRegister(ruled);
  for (let i = 0; i < 5; i++) {
    const register = second.idem.uris("ruled");
    const [, early] = await Promise.allSettled([
      first.idem.prefixes("a").store({ [`p${i}`]: `urn:first${i}:` }),
      second.idem
        .prefixes("b")
        .store({ [`p${i}`]: `urn:second${i}:` })
        .then(() => register.register(`p${i}:1`)),
    ]);
    const fresh = await serve({ schema: first.schema });
    if (early.value) expect(await fresh.idem.uris("ruled").lookup(`p${i}:1`)).toBe(early.value);
    await fresh.close();
  }
});

it("keeps a server that knows no rules from the register and its contexts", async () => {
  const { idem, schema } = await serve();
  await idem.admin.createRegister({ ...ruled, contexts: ["default", "bioregistry.full"] });
  const sql = await session();
  const [{ adopted }] = await sql(`select adopted from ${schema}.registers where name = 'ruled'`);
  for (const statement of [
    `select max("${adopted.id}") from ${adopted.schema}.${adopted.table}`,
    `update ${schema}.registers set name = 'other' where name = 'ruled'`,
    `delete from ${schema}.registers where name = 'ruled'`,
    `update ${schema}.prefix_contexts set version = gen_random_uuid()`,
    `delete from ${schema}.prefix_contexts`,
    `insert into ${schema}.prefix_contexts values ('bioregistry.full')`,
  ])
    expect((await failure(sql(statement))).message).toContain("newer version of Idem");
  await idem.admin.renameRegister(ruled, "other");
  await idem.admin.alterRegister({ name: "other", kind: "uri", layout: "blocks", syntax: "any" });
  expect((await failure(idem.uris("other").register("no:1"))).rejection.reason).toBe("unknown_prefix");
});
