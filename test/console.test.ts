import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { serve } from "./support/harness.js";

// What a browser does with these files is in test/browser.

it("serves a console of at most 150 kB gzipped, whose page names only files beside it", async () => {
  const { url } = await serve();
  const page = await (await fetch(url)).text();
  const paths = [...page.matchAll(/(?:href|src)="(.*?)"/g)].map(([, path]) => path);
  expect(paths).toContain("console/main.js");
  let size = 0;
  for (const path of ["", ...paths]) {
    const response = await fetch(`${url}/${path}`);
    expect([path, response.status, response.headers.get("content-encoding")]).toEqual([path, 200, "gzip"]);
    expect(response.headers.get("content-security-policy")).toMatch(
      /^default-src 'none'; script-src 'self';/,
    );
    size += gzipSync(await response.text()).length;
  }
  expect(size).toBeLessThan(150_000);
});

it("sends a file plain to one who takes no gzip, and not again to one who has it", async () => {
  const script = `${(await serve()).url}/console/main.js`;
  const plain = await fetch(script, { headers: { "accept-encoding": "identity" } });
  expect(plain.headers.get("content-encoding")).toBeNull();
  expect(await plain.text()).toBe(await (await fetch(script)).text());
  const statusFor = async (etag) => (await fetch(script, { headers: { "if-none-match": etag } })).status;
  expect([await statusFor(plain.headers.get("etag")), await statusFor('"older"')]).toEqual([304, 200]);
});

it("has no other files, and none at all when it is turned off", async () => {
  const [on, off] = [await serve(), await serve({ disableConsole: true })];
  const urls = [
    `${on.url}/console/constructor`,
    `${on.url}/console/..%2findex.html`,
    off.url,
    `${off.url}/console/main.js`,
  ];
  for (const url of urls) expect((await fetch(url)).status, url).toBe(404);
});

it("tells nginx not to hold back a stream, which is how the console loads a context", async () => {
  const { prefix } = await serve();
  let buffering;
  const onHeader = (header) => {
    buffering = header.get("x-accel-buffering");
  };
  for await (const _ of prefix.watchPrefixes({ contexts: ["obo"] }, { onHeader })) break;
  expect(buffering).toBe("no");
});
