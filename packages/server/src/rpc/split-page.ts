import { inPages } from "@idem/service";
import type { Values } from "../registers/value-reader.js";
import type { ServerSettings } from "../settings.js";

/** Cuts a page into pages that fit a message. The database measured URIs, and a CURIE can be longer than its URI. */
export function* splitPage(page: Values, settings: ServerSettings): Generator<Values, void> {
  let start = 0;
  for (const values of inPages(page.values, (value) => Buffer.byteLength(value), settings)) {
    yield { ids: page.ids.slice(start, start + values.length), values, identity: page.identity };
    start += values.length;
  }
}
