import axe from "axe-core";
import { expect, onTestFinished } from "vitest";
import { eventually } from "../support/harness.js";
import { useChromium } from "./chromium.js";

/**
 * Gives a way to open the console at a link. The test then fails if the page throws, opens a dialog, breaks its
 * content security policy, or asks for anything outside `base`.
 */
export function useConsole() {
  const newPage = useChromium();
  return async (base, link = "#/", options = {}) => {
    const page = await newPage(options);
    page.setDefaultTimeout(20_000);
    const faults = [];
    const requests = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("dialog", (dialog) => faults.push(dialog.message()));
    page.on(
      "console",
      (message) => /Security Policy|Trusted/.test(message.text()) && faults.push(message.text()),
    );
    page.on("request", (request) => requests.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect([...faults, ...requests.filter((url) => !url.startsWith(`${base}/`))]).toEqual([]);
    });
    await page.goto(`${base}/${link}`);

    const card = (name) => page.getByRole("region", { name, exact: true });
    const squeeze = (text) => text.replace(/\s+/g, " ").trim();
    return {
      page,
      requests,
      card,
      go: (to) => page.goto(`${base}/${to}`),
      click: (name, role = "button") => page.getByRole(role, { name, exact: true }).click(),
      fill: (label, text) => page.getByLabel(label, { exact: true }).fill(text),
      sees: (text) => eventually(async () => squeeze(await page.locator("main").innerText())).toContain(text),
      /** The rows of a card's table, once they are as expected. */
      rows: (name) =>
        eventually(async () => (await card(name).locator("tbody tr").allInnerTexts()).map(squeeze)),
      async lookUp(text) {
        await page.getByRole("textbox").fill(text);
        await page.keyboard.press("Enter");
      },
      /** What axe finds against WCAG and good practice, and whether the page is wider than its window. */
      async barriers() {
        await page.evaluate(axe.source);
        return page.evaluate(async () => {
          const rules = { "target-size": { enabled: true } };
          const { violations } = await globalThis.axe.run({ rules, preload: false });
          const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
          return document.documentElement.scrollWidth > innerWidth
            ? [...found, "it scrolls sideways"]
            : found;
        });
      },
    };
  };
}
