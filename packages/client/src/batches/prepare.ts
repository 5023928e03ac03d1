import { Batch, BatchBuilder, batchOf, findNotUtf8, InvalidValue, viewOf } from "@idem/core";
import { IdemError } from "../errors/idem-error.js";
import type { Encoded } from "./codec.js";

/** Values as UTF-8 in one block of memory: the value `i` goes from `starts[i]` up to `ends[i]`. */
export interface PackedValues {
  readonly bytes: Uint8Array;
  readonly starts: Uint32Array | Int32Array;
  readonly ends: Uint32Array | Int32Array;
}

/** A caller's values, ready to be sent. Those that cannot be are empty in `batch`, and are in `faults`, in order. */
export interface Prepared {
  readonly batch: Batch;
  readonly faults: { readonly index: number; readonly error: InvalidValue }[];
}

export function fromEncoded(values: readonly Encoded[]): Prepared {
  const faults: Prepared["faults"] = [];
  const texts = values.map((value, index) => {
    if (typeof value === "string" && value !== "") return value;
    faults.push({ index, error: value || empty() });
    return "";
  });
  return { batch: batchOf(texts), faults };
}

export function isPacked(values: unknown): values is PackedValues {
  return typeof values === "object" && values !== null && "bytes" in values;
}

/** The bytes are copied, since a caller who used them again could else put a wrong ID in the cache. */
export function fromPacked({ bytes, starts, ends }: PackedValues): Prepared {
  const isOffsets = (offsets: unknown): boolean =>
    offsets instanceof Uint32Array || offsets instanceof Int32Array;
  if (
    !(bytes instanceof Uint8Array) ||
    !isOffsets(starts) ||
    !isOffsets(ends) ||
    starts.length !== ends.length
  )
    throw new IdemError(
      "invalid_argument",
      "expected { bytes, starts, ends } as a Uint8Array and two Uint32Arrays of one length",
    );
  const view = viewOf(bytes);
  const builder = new BatchBuilder(
    starts.length,
    Math.max(0, Math.min(bytes.length, (ends.at(-1) ?? 0) - (starts[0] ?? 0))),
  );
  const faults: Prepared["faults"] = [];
  for (let index = 0; index < starts.length; index++) {
    const start = starts[index] as number;
    const end = ends[index] as number;
    if (start < 0 || start > end || end > bytes.length)
      throw new IdemError(
        "invalid_argument",
        `the value ${index} goes from ${start} to ${end}, in ${bytes.length} bytes`,
      );
    if (start === end) faults.push({ index, error: empty() });
    builder.addBytes(view, start, end);
  }
  const copy = builder.build();
  const batch = new Batch(copy.bytes, copy.starts, copy.ends.slice(), copy.ids);
  for (const index of findNotUtf8(copy)) {
    faults.push({ index, error: new InvalidValue("syntax", "the text is not valid UTF-8") });
    batch.ends[index] = batch.start(index);
  }
  return { batch, faults: faults.sort((a, b) => a.index - b.index) };
}

function empty(): InvalidValue {
  return new InvalidValue("empty", "the value is empty");
}
