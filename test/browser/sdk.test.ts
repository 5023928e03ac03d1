import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { serve } from "../support/harness.js";
import { useChromium } from "./chromium.js";

const TOKEN = "0123456789abcdef";
const input = join(import.meta.dirname, "page.js");
const bundlers = {
  esbuild: async () =>
    (await esbuild({ entryPoints: [input], bundle: true, write: false })).outputFiles[0].text,
  async Vite() {
    const build = { write: false, rolldownOptions: { input } };
    return (await vite({ configFile: false, logLevel: "error", build })).output[0].code;
  },
};

const newPage = useChromium();

/** A page on a port, and so an origin, of its own. What `run` is given runs in it, with the SDK in `sdk`. */
async function openPage(script) {
  const site = createServer(({ url }, response) => {
    const isScript = url === "/page.js";
    response.setHeader("content-type", `text/${isScript ? "javascript" : "html"}; charset=utf-8`);
    response.end(isScript ? script : '<script type="module" src="/page.js"></script>');
  });
  await once(site.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${site.address().port}`;
  const page = await newPage();
  const uncaught = [];
  page.on("pageerror", (error) => uncaught.push(error));
  onTestFinished(async () => {
    await page.close();
    site.close().closeAllConnections();
    expect(uncaught).toEqual([]);
  });
  await page.goto(origin);
  return { origin, run: (work, argument) => page.evaluate(work, argument) };
}

describe.each(Object.entries(bundlers))("bundled by %s", (_, bundle) => {
  let script;
  beforeAll(async () => {
    script = await bundle();
  });

  it("registers, streams and exports from an allowed origin, with a token", async () => {
    const { origin, run } = await openPage(script);
    const { url } = await serve({ corsOrigin: origin, tokens: `write:${TOKEN}` });
    const seen = await run(
      async ([url, token]) => {
        const idem = sdk.createClient({ url, token: async () => token });
        const uris = idem.uris();
        const singles = [];
        for (const round of ["a", "b", "a"])
          singles.push(...(await Promise.all([1, 2].map((n) => uris.register(`urn:${round}:${n}`)))));
        const many = Array.from({ length: 30_000 }, (_, i) => `urn:n:${i}`);
        return {
          singles,
          hits: idem.cacheStats().hits,
          streamed: new Set(await Array.fromAsync(uris.stream(many))).size,
          exported: (await Array.fromAsync(uris.export())).length,
          json: await idem.json().resolve(String(await idem.json().register({ é: 2n ** 60n }))),
          rejection: await uris.registerMany(["urn:a", "bad"]).catch((error) => error.rejection.index),
          noToken: await sdk
            .createClient(url)
            .admin.stats()
            .catch((error) => error.code),
        };
      },
      [url, TOKEN],
    );
    expect(seen).toEqual({
      singles: [1n, 2n, 3n, 4n, 1n, 2n],
      hits: 2,
      streamed: 30_000,
      exported: 30_004,
      json: { é: 2n ** 60n },
      rejection: 1,
      noToken: "unauthenticated",
    });
  });

  it("watches, uploads and reads the HTTP routes of a server without tokens", async () => {
    const { origin, run } = await openPage(script);
    const [first, second] = [await serve({ corsOrigin: origin }), await serve({ corsOrigin: origin })];
    const seen = await run(
      async (urls) => {
        const [idem, other] = urls.map((url) => sdk.createClient(url));
        const changed = Promise.withResolvers();
        const converter = await idem.prefixes().watch({ onChange: changed.resolve });
        await idem.prefixes().store([["ex", "https://example.org/"]]);
        await changed.promise;
        await idem.admin.copyEntries({ name: "default", kind: "uri" }, [{ id: "7", value: "urn:a" }]);
        await other.admin.restore(new Blob(await Array.fromAsync(idem.admin.backup())));
        const download = await fetch(`${urls[0]}/contexts/default?format=plain`);
        const seen = {
          watched: converter.expand("ex:1"),
          discovered: (await idem.prefixes().discover(["https://acme.example/1"]))[0].namespace,
          restored: await other.uris().lookup("urn:a"),
          download: [await download.json(), download.headers.get("idem-omitted-records")],
        };
        idem.close();
        return seen;
      },
      [first.url, second.url],
    );
    expect(seen).toEqual({
      watched: "https://example.org/1",
      discovered: "https://acme.example/",
      restored: 7n,
      download: [{ ex: "https://example.org/" }, "0"],
    });
  });

  it.each([
    ["with no --cors-origin", {}],
    ["that allows another origin", { corsOrigin: "http://127.0.0.1:1" }],
  ])("can neither read nor write a server %s", async (_, flags) => {
    const { run } = await openPage(script);
    const { url, idem } = await serve(flags);
    await idem.uris().register("urn:secret");
    const seen = await run(async (url) => {
      const uris = sdk.createClient({ url, retry: false }).uris();
      const attempts = [uris.resolve(1), uris.register("urn:page"), fetch(`${url}/contexts/default`)];
      const outcomes = await Promise.allSettled(attempts);
      // A browser sends this one without asking first.
      const blind = { method: "POST", mode: "no-cors", body: '{"uris":["urn:page"]}' };
      await fetch(`${url}/idem.v1.UriService/RegisterUris`, blind).catch(() => {});
      return outcomes.map(({ reason }) => reason?.message);
    }, url);
    const refusal = expect.stringContaining(
      `no server at ${url}, or its --cors-origin does not allow this page`,
    );
    expect(seen).toEqual([refusal, refusal, "Failed to fetch"]);
    expect(await idem.uris().lookup("urn:page")).toBeUndefined();
  });

  it("runs the prefix library and the stand-in with no server", async () => {
    const { run } = await openPage(script);
    const seen = await run(async () => {
      const [idem, other] = [sdk.createMemoryClient(), sdk.createMemoryClient()];
      const ids = await idem.jsonText().registerMany(['{"b": "é", "a": 1}', '{"a":1.0,"b":"é"}']);
      await idem.curies({ contexts: "obo" }).register("GO:1");
      await other.admin.restore(idem.admin.backup());
      return [
        sdk.loadContexts("obo").expand("GO:1"),
        sdk.readPrefixes("@prefix a: <urn:a:> .").expand("a:1"),
        sdk.validateCurie("GO:x"),
        ids,
        await other.uris().resolve(1),
      ];
    });
    const GO = "http://purl.obolibrary.org/obo/GO_1";
    expect(seen).toEqual([GO, "urn:a:1", "pattern_mismatch", [1n, 1n], GO]);
  });
});
