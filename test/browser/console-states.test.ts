import { once } from "node:events";
import { createServer, request } from "node:http";
import { describe, expect, it, onTestFinished } from "vitest";
import { eventually, sdk, serve, tempFile } from "../support/harness.js";
import { ownPostgres } from "../support/postgres.js";
import { useConsole } from "./console-page.js";

const open = useConsole();
const [READ, WRITE] = ["read-0123456789abcdef", "write-0123456789abcdef"];
const tokens = `read:${READ},write:${WRITE}`;

/** Each view's link, and a text that shows once it has loaded. */
const views = {
  "#/": /Send your first value|1 value/,
  "#/?q=GO:0032571": /Other spellings/,
  "#/?q=1": /As a JSON number/,
  "#/registers": /Create a register/,
  "#/registers/uri/default": /This register is empty|example\.org/,
  "#/registers/json/default?contains={}": /contains that|more characters/,
  "#/prefixes": /no prefixes yet|1 prefix/,
  "#/prefixes/bioregistry?q=go": /\d+ prefixes/,
  "#/status": /Skips ahead/,
};

/** Opens each view afresh, so that nothing of the one before is taken for it. */
async function* eachView({ page, go }) {
  for (const [link, loaded] of Object.entries(views)) {
    await page.goto("about:blank");
    await go(link);
    yield { link, loaded: () => page.getByText(loaded).first().waitFor() };
  }
}

describe.each([
  ["wide and light", { viewport: { width: 1280, height: 800 } }],
  ["narrow and dark", { viewport: { width: 320, height: 640 }, colorScheme: "dark" }],
])("in a window that is %s", (_, options) => {
  it.each(["empty", "full"])("has no barriers in any view of a server that is %s", async (state) => {
    const { url, idem } = await serve();
    if (state === "full") {
      await idem.admin.createRegister({ name: "a".repeat(48), kind: "uri" });
      await idem.uris().register(`https://example.org/${"a".repeat(200)}`);
      await idem.json().register({ text: "a".repeat(1000) });
      await idem.prefixes().store({ ex: "https://example.org/" });
      await idem.admin.recover({});
    }
    const ui = await open(url, "#/", options);
    for await (const { link, loaded } of eachView(ui)) {
      await loaded();
      expect(await ui.barriers(), link).toEqual([]);
    }
  });
});

it("shows in every view that it is loading, that the server is down, and that it is back", async () => {
  const ui = await open((await serve()).url);
  for await (const { link, loaded } of eachView(ui)) {
    await loaded();
    let fail;
    const held = new Promise((resolve) => {
      fail = resolve;
    });
    await ui.page.route("**/idem.v1.*/*", (route) => held.then(() => route.abort("connectionrefused")));
    await ui.page.reload();
    await ui.sees("Loading…");
    fail();
    await ui.sees("Idem is not available Nothing answers at");
    await ui.page.unrouteAll({ behavior: "ignoreErrors" });
    if (link !== "#/status") await ui.click("Try again");
    await loaded();
  }
});

it("tells a database that is down from a server that is", async () => {
  const postgres = await ownPostgres();
  const { url, close } = await serve({ databaseUrl: postgres.url });
  const { sees, click, barriers } = await open(url, "#/status");
  await sees("The database is up");
  await postgres.stop();
  await sees("The database is down");
  await click("Registers", "link");
  await sees("Idem is not available the database");
  await click("Status", "link");
  await close();
  await sees("Nothing answers at");
  expect(await barriers()).toEqual([]);
});

it("asks for a token in every view", async () => {
  const ui = await open((await serve({ tokens })).url);
  for await (const { loaded } of eachView(ui)) {
    await ui.fill("Token", READ);
    await ui.click("Use token");
    await loaded();
  }
});

it("has the rights of its token, and keeps that out of URLs, the page and storage", async () => {
  const { url } = await serve({ tokens });
  const { page, requests, fill, click, sees, barriers } = await open(url, "#/?q=urn:a");
  const use = (token) => fill("Token", token).then(() => click("Use token"));
  await sees("This server needs a token");
  expect(await barriers()).toEqual([]);
  await use("a-token-that-is-wrong");
  await sees("the token is not valid");
  await use(READ);
  await click("Register in default");
  await sees('this needs the right "write", and the token has "read"');
  await use(WRITE);
  await click("Register in default");
  await sees("Registered in default with the ID 1.");
  expect(await sdk({ url, token: READ }).uris().lookup("urn:a")).toBe(1n);

  await click("Prefixes", "link");
  await Promise.all([page.waitForEvent("download"), click("Download")]);
  expect([...requests, page.url(), await page.content()].join()).not.toContain("0123456789abcdef");
  expect(await page.context().storageState({ indexedDB: true })).toEqual({ cookies: [], origins: [] });
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
  await click("Forget token");
  await sees("This server needs a token");
});

it("works for a caller with few grants, and shows nothing of the rest", async () => {
  const grants = (name) => [{ right: "admin", registers: [name], contexts: [name] }];
  const callers = [
    { name: "root", token: WRITE, grants: grants("*") },
    { name: "team", token: READ, grants: grants("ours") },
  ];
  const { url } = await serve({ accessFile: tempFile("access.json", JSON.stringify({ callers })) });
  const root = sdk({ url, token: WRITE });
  for (const name of ["ours", "theirs"]) {
    await root.admin.createRegister({ name, kind: "uri" });
    await root.prefixes(name).store({ ex: `urn:${name}:` });
    await root.uris(name).register("urn:ours:1");
  }
  const { page, go, fill, click, sees } = await open(url, "#/?q=ex:1");
  await fill("Token", READ);
  await click("Use token");
  for (const [link, text] of Object.entries({
    "#/?q=ex:1": "urn:ours:1",
    "#/registers": "ours",
    "#/prefixes": "urn:ours:",
    "#/status": "Skips ahead",
  })) {
    await go(link);
    await sees(text);
    expect(await page.locator("main").innerText()).not.toContain("theirs");
  }
});

it("registers a value by keyboard alone", async () => {
  const { url, idem } = await serve();
  const { page, sees } = await open(url);
  await sees("Send your first value");
  await page.keyboard.type("urn:typed\n");
  await sees("Not registered");
  const reached = [];
  while (reached.at(-1) !== "Register" && reached.length < 5) {
    await page.keyboard.press("Tab");
    reached.push(
      await page.evaluate(() => document.activeElement.name || document.activeElement.textContent),
    );
  }
  expect(reached).toEqual(["Look up", "context", "URI default", "Register"]);
  await page.keyboard.press("Enter");
  await eventually(() => idem.uris().lookup("urn:typed")).toBe(1n);
});

it("works behind a proxy's path prefix", async () => {
  const { url, idem } = await serve();
  const proxy = createServer((from, to) => {
    const target = url + from.url.replace(/^\/tools\/idem/, "");
    const passed = request(target, { method: from.method, headers: from.headers }, (answer) =>
      answer.pipe(to.writeHead(answer.statusCode, answer.headers)),
    );
    from.pipe(passed.on("error", () => to.destroy()));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close().closeAllConnections());
  const base = `http://127.0.0.1:${proxy.address().port}/tools/idem`;

  const { page, sees, lookUp, click } = await open(base);
  await sees(`curl ${base}/idem.v1.UriService/RegisterUris`);
  await lookUp("urn:a");
  await click("Register in default");
  await eventually(() => idem.uris().lookup("urn:a")).toBe(1n);
  await click("Prefixes", "link");
  await Promise.all([page.waitForEvent("download"), click("Download")]);
});
