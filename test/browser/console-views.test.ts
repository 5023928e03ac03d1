import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { collect, eventually, range, root, run, serve, uris } from "../support/harness.js";
import { useConsole } from "./console-page.js";

const open = useConsole();
const GO = "http://purl.obolibrary.org/obo/GO_0032571";
const LARGE_ID = 2n ** 53n + 1n;

it("shows a CURIE's URI and spellings, and registers it only by the button", async () => {
  const { url, idem } = await serve();
  await idem.admin.createRegister({ name: "other", kind: "uri" });
  await idem.uris("other").registerMany(["urn:first", GO, "GO:0032571"]);
  const { lookUp, rows, sees, click } = await open(url);
  await lookUp(" GO:0032571 ");
  await rows("URI").toEqual(["URI default Not registered Register", "URI other 2 Copy ID"]);
  await sees(`Valid ${GO} CURIE GO:0032571`);
  await rows("Other spellings").toContain("GO:0032571 3 in other");
  expect(await collect(idem.uris().export())).toEqual([]);

  await click("Register in default");
  await rows("URI").toEqual(["URI default 1 Copy ID", "URI other 2 Copy ID"]);
  expect(await collect(idem.uris().export())).toEqual([{ id: 1n, value: GO }]);
});

it("says what is wrong with a text, and takes no URI for a CURIE", async () => {
  const { url, idem } = await serve();
  await idem.prefixes().store({ urn: "https://example.org/urn/" });
  await idem.uris().register("urn:isbn:1");
  const { lookUp, sees, rows, go } = await open(url);
  const cases = {
    "https://example.org/a b": "a space at position",
    '{"a": }': "Not valid",
    "GO:abc": "Not a valid CURIE",
    "nope-x:1": "The prefix nope-x is unknown",
    "[GO:0032571]": GO,
    "9223372036854775807": "No register has a value with this ID",
  };
  for (const [text, shown] of Object.entries(cases)) {
    await lookUp(text);
    await sees(shown);
  }
  await lookUp("urn:isbn:1");
  await rows("URI").toEqual(["URI default 1 Copy ID"]);
  await go("#/?q=GO:1&context=-");
  await sees("URI Valid GO:1 Register ID");
});

it("leads from an ID to its very value, which Enter does not change", async () => {
  const { url, idem } = await serve();
  await idem.admin.createRegister({ name: "any", kind: "uri", syntax: "any" });
  await idem.uris("any").registerMany(["GO:1", " a ", "a\nb", "a", "ab"]);
  const { page, go, card, rows } = await open(url);
  for (const id of [1, 2, 3]) {
    await go(`#/?q=${id}`);
    await card(`ID ${id}`).getByRole("link", { name: "Look up" }).click();
    await rows("URI").toContain(`URI any ${id} Copy ID`);
    const link = page.url();
    await page.getByRole("textbox").press("Enter");
    expect(page.url()).toBe(link);
  }
});

it("reads RDF terms as such, names the context of a prefix, and doubts an unknown one", async () => {
  const { url, idem } = await serve();
  const { lookUp, rows, sees, click } = await open(url);
  await lookUp("_:b");
  await sees("No register takes such a value");
  await idem.admin.createRegister({ name: "terms", kind: "uri", syntax: "term" });
  const long = `"${"a".repeat(70_000)}"@en`;
  await idem.uris("terms").registerMany([long, "GO:1"]);
  await lookUp(long);
  await rows("RDF term").toEqual(["URI terms 1 Copy ID"]);
  await lookUp("<GO:1>");
  await rows("URI").toEqual(["URI default Not registered Register", "URI terms 2 Copy ID"]);

  await lookUp("go:0032571");
  await sees("Unknown prefix");
  await click("Did you mean GO:0032571?", "link");
  await sees("From the context merged");
  await idem.prefixes("scratch").store({ GO: "https://example.org/" });
  await lookUp("GO:1");
  await sees("https://example.org/1 CURIE GO:1 Namespace https://example.org/ From the context scratch");
});

it("keeps IDs and numbers above 2^53 exact", async () => {
  const { url, idem } = await serve();
  await idem.admin.copyEntries({ name: "default", kind: "json" }, [
    { id: LARGE_ID, value: `{"n":${LARGE_ID}}` },
  ]);
  const { lookUp, rows, click } = await open(url);
  await lookUp(`${LARGE_ID}`);
  await rows(`ID ${LARGE_ID}`).toEqual([`JSON default {"n":${LARGE_ID}} Look up`]);
  await lookUp(`{ "n": ${LARGE_ID}.0 }`);
  await rows("JSON").toEqual([`JSON default ${LARGE_ID} Copy ID Stored as {"n":${LARGE_ID}}`]);
  await click(`${LARGE_ID}`, "link");
  await rows("Values").toEqual([`${LARGE_ID} {"n":${LARGE_ID}}`]);
});

it("shows stored text as text, and links only to the web", async () => {
  const { url, idem } = await serve();
  await idem.admin.createRegister({ name: "any", kind: "uri", syntax: "any" });
  const values = [
    "<img src=x onerror=alert(1)>",
    "javascript:alert(1)",
    "data:text/html,a",
    "https://example.org/a",
  ];
  await idem.uris("any").registerMany([...values, "https://example.org/\u202ea\u200b"]);
  const { rows, card } = await open(url, "#/registers/uri/any");
  await rows("Values").toEqual(
    [...values, "https://example.org/U+202EaU+200B"].map((text, i) => `${i + 1} ${text}`),
  );
  const links = card("Values").locator("code a, img");
  expect(await links.evaluateAll((all) => all.map(({ href }) => href))).toEqual(["https://example.org/a"]);
});

it("pages through a register from any ID, and searches JSON", async () => {
  const { url, idem } = await serve();
  const all = uris(120);
  await idem.uris().registerMany(all);
  await idem.json().registerMany(range(120, (n) => ({ n, odd: n % 2 === 1 })));
  const expected = (from, to) => all.map((uri, i) => `${i + 1} ${uri}`).slice(from - 1, to);
  const { page, rows, click, fill, go, sees } = await open(url, "#/registers/uri/default");
  await rows("Values").toEqual(expected(1, 50));
  await click("Next page", "link");
  await rows("Values").toEqual(expected(51, 100));
  await fill("From ID", "119");
  await click("Show");
  await rows("Values").toEqual(expected(119, 120));
  await page.goBack();
  await page.reload();
  await rows("Values").toEqual(expected(51, 100));
  expect((await idem.admin.stats()).pool.errors).toBe(0);
  await go("#/registers/uri/default?from=1.5");
  await sees("An ID is a whole number");

  await go("#/registers/json/default");
  await fill("That contain", '{"odd": true}');
  await click("Show");
  await rows("Values").toEqual(range(50, (i) => `${2 * i + 2} {"n":${2 * i + 1},"odd":true}`));
  await click("Next page", "link");
  await rows("Values").toEqual(range(10, (i) => `${2 * i + 102} {"n":${2 * i + 101},"odd":true}`));
});

it("creates a register, and says why it cannot", async () => {
  const { url, idem } = await serve();
  const { page, click, fill, sees } = await open(url, "#/registers");
  await fill("Name", "default");
  await click("Create");
  await sees("exists already");
  await fill("Name", "events");
  await page.getByLabel("Takes").selectOption("JSON, indexed for search");
  await click("Create");
  await sees("This register is empty");
  expect(page.url()).toBe(`${url}/#/registers/json/events`);
  expect(await idem.admin.listRegisters()).toContainEqual(
    expect.objectContaining({ name: "events", ginIndex: true }),
  );
});

it("shows an empty server ways to its first value, which work", async () => {
  const { url } = await serve();
  const { page, click } = await open(url);
  const runners = {
    curl: (code) => ["sh", "-c", code],
    Command: (code) => ["sh", "-c", code.replace("idem ", "node packages/cli/bin/idem.js ")],
    TypeScript: (code) => [process.execPath, "--input-type=module", "-e", code],
  };
  for (const [name, command] of Object.entries(runners)) {
    await click(name);
    const { stdout } = await run([], { command: command(await page.locator("pre").innerText()), cwd: root });
    expect(stdout).toMatch(/^(\{"ids":\["1"\]|1\t|1n\n)/);
  }
});

it("searches, adds, converts and downloads prefixes", async () => {
  const { url, idem } = await serve();
  const { page, rows, click, fill, sees } = await open(url, "#/prefixes/obo");
  await fill("Search prefixes and namespaces", GO);
  await rows("The context obo").toEqual(["GO http://purl.obolibrary.org/obo/GO_"]);
  await page.reload();
  await rows("The context obo").toHaveLength(1);

  await fill("URIs or CURIEs, one on each line", `${GO}\n\nnope:1\nCL:1\n`);
  await click("To CURIEs");
  await sees("Converted 2 of 3 lines");
  expect(await page.getByLabel("Result").inputValue()).toBe("GO:0032571\n\nnope:1\nCL:1");

  const add = async (namespace) => {
    await fill("Prefix", "ex");
    await fill("Context, new or yours", "mine");
    await fill("Namespace", namespace);
    await click("Add");
  };
  await add("https://example.org/");
  await rows("The context mine").toEqual(["ex https://example.org/"]);
  await sees('Added "ex" to mine');
  await add("https://example.com/");
  await sees('"ex" already stands for https://example.org/');
  expect(await idem.prefixes("mine").count()).toBe(1);

  await page.getByLabel("Format").selectOption("Turtle");
  const [file] = await Promise.all([page.waitForEvent("download"), click("Download")]);
  expect(file.suggestedFilename()).toBe("mine.ttl");
  expect(readFileSync(await file.path(), "utf8")).toBe("@prefix ex: <https://example.org/> .\n");
});

it("charts the work as it happens, and lists skips ahead", async () => {
  const { url, idem } = await serve();
  const { card, sees, rows } = await open(url, "#/status");
  await sees("The database is up");
  await sees("No register has skipped ahead");
  await idem.uris().registerMany(uris(300));
  const label = () => card("Values a second").getByRole("img").getAttribute("aria-label");
  await eventually(label).toMatch(/at most [1-9]/);
  await idem.admin.recover({ kind: "uri" });
  await rows("Skips ahead").toEqual([expect.stringMatching(/^URI default .* 1000000300$/)]);
});
