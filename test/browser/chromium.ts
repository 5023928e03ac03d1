import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { afterAll, beforeAll } from "vitest";

/** One browser for the tests of a file. It gives a way to open a page, with a profile of its own. */
export function useChromium() {
  let browser;
  beforeAll(async () => {
    const executablePath = execFileSync("which", [process.env.CHROMIUM ?? "chromium"], {
      encoding: "utf8",
    }).trim();
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());
  return (options = {}) => browser.newPage(options);
}
