import { isAscii } from "node:buffer";
import type { DescMessage } from "@bufbuild/protobuf";
import { invalidArgument, seal } from "@idem/api";
import { findBadString } from "./find-bad-string.js";

/**
 * Gives a protobuf request in parts, with its values sealed. It refuses one with another string that is not UTF-8,
 * which Connect would call an internal error.
 */
export function sealRequest(request: Uint8Array, schema: DescMessage): Uint8Array[] {
  let place: string | undefined;
  try {
    const { open, sealed } = seal(request, schema);
    place = isAscii(open) ? undefined : findBadString(open, schema);
    if (!place) return [open, ...sealed];
  } catch {
    throw invalidArgument(`the request is not a well-formed ${schema.typeName}`);
  }
  throw invalidArgument(`${place}: the text is not valid UTF-8`);
}
