import { BatchBuilder, batchOf } from "@idem/core";
import fc from "fast-check";
import { it } from "vitest";

/** `npm run fuzz` gives each property this long. In `npm test` each gets a fixed number of runs. */
const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const seed = Number(process.env.FUZZ_SEED ?? 1);

/** A test of a property. `make` may set things up, and gives the property. */
export function fuzz(name, numRuns, make) {
  it(name, { timeout: (seconds + 300) * 1000 }, async () => {
    const property = await make();
    const end = performance.now() + seconds * 1000;
    let round = 0;
    do await fc.assert(property, { seed: seed * 1_000_000 + round++, numRuns });
    while (performance.now() < end);
    if (seconds > 0) console.log(`${name}: ${round * numRuns} runs from the seed ${seed}`);
  });
}

const edit = fc.tuple(fc.nat(), fc.nat(3), fc.uint8Array({ maxLength: 3 }));

/** The bytes as they are, or with a few runs of them changed, cut or put in. */
export function damaged(arbitrary) {
  return fc.tuple(arbitrary, fc.array(edit, { maxLength: 3 })).map(([whole, edits]) => {
    let bytes = Buffer.from(whole);
    for (const [place, cut, put] of edits) {
      const at = place % (bytes.length + 1);
      bytes = Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + cut)]);
    }
    return bytes;
  });
}

/** What a function gives, or the message of what it throws. */
export function outcome(run) {
  try {
    return { value: run() };
  } catch (error) {
    return { error: error.message };
  }
}

export const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: "binary-ascii", minLength: 120, maxLength: 140 }),
  fc.constantFrom("", "\ufeff", "a".repeat(16_384)),
);
export const id = fc.oneof(
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  fc
    .tuple(fc.nat(62), fc.integer({ min: -1, max: 1 }))
    .map(([bits, off]) => 2n ** BigInt(bits) + BigInt(off)),
);

/** Has `add` work on a value that stands between two others, which must not sway it. */
export function onBytes(value, add) {
  return outcome(() => {
    const builder = new BatchBuilder(1, 0);
    add(builder, batchOf(["a:%", value, "41/1}"]), 1);
    return builder.build().text(0);
  });
}
