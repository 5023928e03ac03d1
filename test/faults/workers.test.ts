import { expect, it } from "vitest";
import {
  databaseUrl,
  eventually,
  newSchema,
  run,
  sdk,
  spawnServer,
  tempDir,
  uris,
} from "../support/harness.js";

it("serves from several workers as one server", async () => {
  const args = ["--data-dir", tempDir(), "--workers", "2"];
  const { url, stop, output } = await spawnServer([...args, "--log-level=debug"]);
  const clients = [sdk({ url }), sdk({ url })];
  for (const idem of clients) await idem.uris().registerMany(uris(3));
  await eventually(() => new Set(output.stderr.match(/"worker":\d(?=.*"batch")/g)).size).toBe(2);
  for (const idem of clients) {
    expect(await idem.admin.stats()).toMatchObject({
      registers: [{ rows: 3, batchCalls: 2, valuesRegistered: 6, valuesCreated: 3 }, { rows: 0 }],
      cache: { misses: 6 },
      pool: { maxSize: 20 },
    });
    await eventually(async () =>
      (await fetch(`${url}/metrics`, { headers: { connection: "close" } })).text(),
    ).toMatch(/_count\{.*RegisterUris.*\} 2$/m);
  }
  for (let i = 0; i < 10; i++) {
    await clients[0].prefixes().store({ [`p${i}`]: `urn:${i}:` });
    expect(await clients[1].prefixes().count()).toBe(i + 1);
  }
  const taken = await run([
    "serve",
    "--workers=2",
    "--port",
    new URL(url).port,
    "--database-url",
    databaseUrl,
    "--schema",
    newSchema(),
  ]);
  expect(taken).toMatchObject({ code: 1, stderr: expect.stringContaining("the port is in use") });
  expect((await stop()).code).toBe(0);
});
