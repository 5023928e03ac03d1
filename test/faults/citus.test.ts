import { describe, expect, it } from "vitest";
import { eventually, failure, sdk, serve, uris } from "../support/harness.js";
import { startCitus } from "./cluster.js";

const main = { name: "default", kind: "uri" };

describe.runIf(process.env.CITUS_BIN)("on Citus", () => {
  async function distributed() {
    const cluster = await startCitus();
    const server = await serve({ databaseUrl: cluster.link.url, schema: "idem" });
    const { identity } = await server.idem.admin.alterRegister({ ...main, storage: "distributed" });
    return { ...cluster, ...server, identity };
  }

  it("notices that one worker went back in time, though the newest row is on the other", async () => {
    const { workers, link, sql, idem, url, identity } = await distributed();
    const putBack = await workers[0].snapshot();
    const cached = sdk({ url }).uris();
    await cached.registerMany(uris(1000));
    const newestIsOn = `select nodeport as port from pg_dist_shard_placement where shardid =
      get_shard_id_for_distribution_column('idem.uri_default', $HASH::uuid)`;
    for (let i = 0, port; port !== workers[1].port; i++) {
      const [{ hash }] = await sql(
        `select hash from idem.uri_default where id = ${await cached.register(`urn:${i}`)}`,
      );
      [{ port }] = await sql(newestIsOn.replace("$HASH", `'${hash}'`));
    }
    await putBack();
    await eventually(async () => (await idem.admin.listRegisters())[0].identity).not.toBe(identity);
    const ids = await sdk({ url: (await serve({ databaseUrl: link.url, schema: "idem" })).url })
      .uris()
      .registerMany(uris(1000));
    await eventually(() => cached.registerMany(uris(1000))).toEqual(ids);
  });

  it.each([1, 1000])(
    "calls a worker that is lost, in or before a call for %i values, unavailable",
    async (count) => {
      const { workers, url } = await distributed();
      const register = sdk({ url, retry: { retries: 0 }, cache: false }).uris();
      const { admin } = sdk({ url });
      const codes = new Set();
      for (const signal of ["SIGQUIT", "SIGINT", "SIGQUIT", "SIGINT", "SIGQUIT"]) {
        const writers = [1, 2, 3]
          .map(async (writer) => {
            for (let i = 0; ; i++)
              await register.registerMany(uris(count, `${Math.random()}/${writer}/${i}`));
          })
          .map(failure);
        await register.register(`urn:${Math.random()}`).catch(() => {});
        await workers[0].stop(signal);
        for (const { code } of await Promise.all(writers)) codes.add(code);
        await admin.stats();
        await workers[0].start();
        await eventually(() => register.register(`urn:${Math.random()}`).catch(String)).toBeTypeOf("bigint");
      }
      expect([...codes]).toEqual(["unavailable"]);
    },
  );

  it("says that there is no worker to distribute to", async () => {
    const { link, sql } = await startCitus(undefined, 0);
    await sql("update pg_dist_node set shouldhaveshards = false");
    const { idem } = await serve({ databaseUrl: link.url, schema: "idem" });
    expect(await failure(idem.admin.alterRegister({ ...main, storage: "distributed" }))).toMatchObject({
      code: "failed_precondition",
      message: expect.stringContaining("citus_add_node"),
    });
  });
});
