import { viewOf } from "@idem/core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parseHashKey, sipHash } from "./sip-hash.js";

function fast(key, bytes) {
  const out = new Int32Array(4);
  // With bytes before and after, which must not count.
  sipHash(
    parseHashKey(key.toString("hex")),
    viewOf(Uint8Array.of(9, ...bytes, 9)),
    1,
    bytes.length + 1,
    out,
    0,
  );
  return [...out].map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}

/** As the paper has it, with integers of 64 bits. */
function plain(key, bytes) {
  const [k0, k1] = [key.readBigUInt64LE(0), key.readBigUInt64LE(8)];
  const v = [
    k0 ^ 0x736f6d6570736575n,
    k1 ^ 0x646f72616e646f6dn ^ 0xeen,
    k0 ^ 0x6c7967656e657261n,
    k1 ^ 0x7465646279746573n,
  ];
  const rotate = (x, by) => BigInt.asUintN(64, (x << by) | (x >> (64n - by)));
  const mix = (i, j, by, turns) => {
    v[i] = BigInt.asUintN(64, v[i] + v[j]);
    v[j] = rotate(v[j], by) ^ v[i];
    v[i] = rotate(v[i], turns);
  };
  const rounds = (count) => {
    for (let n = 0; n < count; n++)
      for (const step of [
        [0, 1, 13n, 32n],
        [2, 3, 16n, 0n],
        [0, 3, 21n, 0n],
        [2, 1, 17n, 32n],
      ])
        mix(...step);
  };
  const padded = Buffer.concat([bytes], (bytes.length & ~7) + 8);
  padded[padded.length - 1] = bytes.length;
  for (let at = 0; at < padded.length; at += 8) {
    v[3] ^= padded.readBigUInt64LE(at);
    rounds(2);
    v[0] ^= padded.readBigUInt64LE(at);
  }
  const out = Buffer.alloc(16);
  for (const [at, i, flip] of [
    [0, 2, 0xeen],
    [8, 1, 0xddn],
  ]) {
    v[i] ^= flip;
    rounds(4);
    out.writeBigUInt64LE(v[0] ^ v[1] ^ v[2] ^ v[3], at);
  }
  return out.toString("hex");
}

const counting = (length) => Buffer.from(Array.from({ length }, (_, i) => i));

// From `openssl mac SIPHASH`, with the key 00 to 0f.
it.each([
  [0, "a3817f04ba25a8e66df67214c7550293"],
  [1, "da87c1d86b99af44347659119b22fc45"],
  [7, "a1f1ebbed8dbc153c0b84aa61ff08239"],
  [8, "3b62a9ba6258f5610f83e264f31497b4"],
  [15, "5493e99933b0a8117e08ec0f97cfc3d9"],
  [63, "5150d1772f50834a503e069a973fbd7c"],
  [300, "ce005a406d14b36d5386b5f7a7e1b311"],
])("hashes %i counting bytes as OpenSSL does", (length, hex) => {
  expect(fast(counting(16), counting(length))).toBe(hex);
});

it("agrees with the plain algorithm", () => {
  const key = fc.uint8Array({ minLength: 16, maxLength: 16 }).map(Buffer.from);
  const same = (key, bytes) => fast(key, bytes) === plain(key, bytes);
  fc.assert(fc.property(key, fc.uint8Array({ maxLength: 100, size: "max" }), same), {
    seed: 1,
    numRuns: 300,
  });
});
