// SipHash-2-4 with 128 bits of output, by Aumasson and Bernstein. This is part of the stored format. For a URI it takes
// half the time of a call to OpenSSL's SHA-256. JavaScript has no fast integer of 64 bits, so each of the four words of
// the state is two halves: `ah` and `al` are the high and the low half of `a`.

/** The 16 bytes of a key, as little-endian words. */
export type HashKey = Int32Array;

/** `hex` may have the hyphens of a UUID. */
export function parseHashKey(hex: string): HashKey {
  const bytes = Buffer.from(hex.replaceAll("-", ""), "hex");
  return Int32Array.from([0, 4, 8, 12], (at) => bytes.readInt32LE(at));
}

/** Hashes the bytes from `start` to `end`, and writes the 16 bytes as big-endian words to `out`, from `to` on. */
export function sipHash(
  key: HashKey,
  view: DataView,
  start: number,
  end: number,
  out: Int32Array,
  to: number,
): void {
  let al = (key[0] as number) ^ 0x70736575;
  let ah = (key[1] as number) ^ 0x736f6d65;
  let bl = (key[2] as number) ^ 0x6e646f6d ^ 0xee;
  let bh = (key[3] as number) ^ 0x646f7261;
  let cl = (key[0] as number) ^ 0x6e657261;
  let ch = (key[1] as number) ^ 0x6c796765;
  let dl = (key[2] as number) ^ 0x79746573;
  let dh = (key[3] as number) ^ 0x74656462;
  // There is a step for each whole word of the input, one for the rest, and one for each half of the output.
  const words = (end - start) >>> 3;
  for (let step = 0, at = start; step < words + 3; step++, at += 8) {
    let low = 0;
    let high = 0;
    if (step < words) {
      low = view.getInt32(at, true);
      high = view.getInt32(at + 4, true);
    } else if (step === words) {
      high = (end - start) << 24;
      for (let i = 0; at + i < end; i++) {
        if (i < 4) low |= view.getUint8(at + i) << (i * 8);
        else high |= view.getUint8(at + i) << (i * 8 - 32);
      }
    } else if (step === words + 1) cl ^= 0xee;
    else bl ^= 0xdd;

    dl ^= low;
    dh ^= high;
    for (let rounds = step > words ? 4 : 2; rounds > 0; rounds--) {
      // a += b; b = (b rotated by 13) ^ a; a is rotated by 32
      let t = (al + bl) | 0;
      ah = (ah + bh + +(t >>> 0 < al >>> 0)) | 0;
      al = ah;
      ah = t;
      t = bh;
      bh = ((bh << 13) | (bl >>> 19)) ^ al;
      bl = ((bl << 13) | (t >>> 19)) ^ ah;
      // c += d; d = (d rotated by 16) ^ c
      t = (cl + dl) | 0;
      ch = (ch + dh + +(t >>> 0 < cl >>> 0)) | 0;
      cl = t;
      t = dh;
      dh = ((dh << 16) | (dl >>> 16)) ^ ch;
      dl = ((dl << 16) | (t >>> 16)) ^ cl;
      // a += d; d = (d rotated by 21) ^ a
      t = (al + dl) | 0;
      ah = (ah + dh + +(t >>> 0 < al >>> 0)) | 0;
      al = t;
      t = dh;
      dh = ((dh << 21) | (dl >>> 11)) ^ ah;
      dl = ((dl << 21) | (t >>> 11)) ^ al;
      // c += b; b = (b rotated by 17) ^ c; c is rotated by 32
      t = (cl + bl) | 0;
      ch = (ch + bh + +(t >>> 0 < cl >>> 0)) | 0;
      cl = ch;
      ch = t;
      t = bh;
      bh = ((bh << 17) | (bl >>> 15)) ^ cl;
      bl = ((bl << 17) | (t >>> 15)) ^ ch;
    }
    al ^= low;
    ah ^= high;

    if (step <= words) continue;
    const half = to + (step - words - 1) * 2;
    out[half] = reverseBytes(al ^ bl ^ cl ^ dl);
    out[half + 1] = reverseBytes(ah ^ bh ^ ch ^ dh);
  }
}

function reverseBytes(word: number): number {
  return (word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24);
}
