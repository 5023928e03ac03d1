import fc from "fast-check";
import { expect, it } from "vitest";
import { flatten } from "./flatten.js";

async function* plainly(pages, itemAt) {
  for await (const page of pages()) for (let i = 0; i < page.length; i++) yield itemAt(page, i);
}

/** What each call gives, and what the source is asked. A page that is null fails, and so does the item 0. */
async function drive(make, given, calls) {
  const asked = [];
  async function* pages() {
    try {
      for (const page of given) {
        asked.push(page);
        if (!page) throw "no page";
        yield page;
      }
    } finally {
      asked.push("closed");
    }
  }
  const items = make(pages, (page, i) => {
    if (page[i] === 0) throw "no item";
    return page[i];
  });
  const results = [];
  for (const [method, waits] of calls) {
    const result = items[method]("given").catch((error) => ({ error }));
    results.push(waits ? await result : result);
  }
  return { results: await Promise.all(results), asked };
}

it("answers as a generator does, also to calls that overlap, end it or fail", async () => {
  const pages = fc.array(
    fc.option(fc.array(fc.integer({ min: -20, max: 20 }), { maxLength: 4 }), { freq: 12 }),
  );
  const method = fc.oneof({ arbitrary: fc.constant("next"), weight: 12 }, fc.constantFrom("return", "throw"));
  await fc.assert(
    fc.asyncProperty(
      pages,
      fc.array(fc.tuple(method, fc.boolean()), { maxLength: 20, size: "max" }),
      async (...given) => {
        expect(await drive(flatten, ...given)).toEqual(await drive(plainly, ...given));
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});
