import { isUtf8 as isUtf8ByNode } from "node:buffer";
import {
  addCanonicalJson,
  addCheckedUri,
  canonicalJson,
  checkUri,
  defaultLimits,
  isUtf8,
  viewOf,
} from "@idem/core";
import fc from "fast-check";
import { expect } from "vitest";
import { session } from "../support/harness.js";
import { jsonSpellings } from "../support/json-texts.js";
import { damaged, fuzz, onBytes, outcome, text } from "./fuzz.js";

fuzz("UTF-8 is checked as Node checks it", 5000, () => {
  const edges = fc.constantFrom(
    0x41,
    0x7f,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc0,
    0xc1,
    0xc2,
    0xdf,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
  );
  return fc.property(fc.oneof(damaged(text), fc.array(edges, { maxLength: 4 }).map(Buffer.from)), (bytes) => {
    const around = Uint8Array.from([0xc3, ...bytes, 0x80]);
    expect(isUtf8(viewOf(around), 1, bytes.length + 1)).toBe(isUtf8ByNode(bytes));
    const long = Uint8Array.from([0xc3, ...Buffer.alloc(200, "a"), ...bytes, 0x80]).subarray(1);
    expect(isUtf8(viewOf(long), 1, long.length - 1)).toBe(isUtf8ByNode(bytes));
  });
});

fuzz("a URI as bytes is checked as its text is", 10_000, () => {
  const unit = fc.oneof(
    fc.constantFrom(..."a1/:@?#%[]. é\n\0", "//", "%41", "%4", ":80"),
    fc.string({ unit: "binary-ascii", maxLength: 1 }),
  );
  const uri = fc
    .tuple(fc.constantFrom("http://", "a:", "A1+:", ""), fc.string({ unit, maxLength: 8 }))
    .map((parts) => parts.join(""));
  const limits = { ...defaultLimits, maxUriBytes: 18 };
  return fc.property(uri, fc.constantFrom("iri", "uri", "any"), (value, syntax) => {
    expect(onBytes(value, (...given) => addCheckedUri(...given, syntax, limits))).toEqual(
      outcome(() => checkUri(value, syntax, limits)),
    );
  });
});

const json = fc
  .oneof(
    jsonSpellings.map(([spelling]) => spelling),
    fc.json({ maxDepth: 3 }),
  )
  .chain((whole) =>
    fc
      .tuple(fc.nat(whole.length), fc.nat(1), fc.constantFrom("", "", ...'{}[],:"\\0.-e9 '))
      .map(([at, cut, put]) => (whole.slice(0, at) + put + whole.slice(at + cut)).toWellFormed()),
  );

fuzz("JSON as bytes is made canonical as its text is", 3000, () =>
  fc.property(json, (value) => {
    expect(onBytes(value, (...given) => addCanonicalJson(...given, defaultLimits))).toEqual(
      outcome(() => canonicalJson(value, defaultLimits)),
    );
  }),
);

fuzz("JSON is taken, and keeps its value, just as in PostgreSQL", 1000, async () => {
  const sql = await session();
  return fc.asyncProperty(json, async (value) => {
    const ours = onBytes(value, (...given) => addCanonicalJson(...given, defaultLimits));
    // Idem has a limit of its own there.
    if (ours.error?.includes("--max-number-digits")) return;
    const [theirs] = await sql("select $1::text::jsonb = $2::text::jsonb as same", [
      value,
      ours.value ?? "0",
    ]).catch(() => []);
    // An exponent of zero can be too large for PostgreSQL to read, though the number is 0.
    if (!theirs && /e[+-]?\d{5}/i.test(value)) return;
    expect(theirs?.same, ours.error).toBe(ours.error ? undefined : true);
  });
});
