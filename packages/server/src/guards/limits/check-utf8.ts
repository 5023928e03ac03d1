import { isAscii, isUtf8 } from "node:buffer";
import { type DescMessage, ScalarType } from "@bufbuild/protobuf";
import { BinaryReader } from "@bufbuild/protobuf/wire";
import { invalidArgument, seal } from "@idem/api";

/**
 * Gives a protobuf request in parts, with its values sealed. It refuses one with another string that is not UTF-8,
 * which Connect would call an internal error.
 */
export function checkAndSeal(request: Uint8Array, schema: DescMessage): Uint8Array[] {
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

/** Gives a place such as `mappings[2].prefix`. */
function findBadString(bytes: Uint8Array, schema: DescMessage): string | undefined {
  const reader = new BinaryReader(bytes);
  const counts = new Map<number, number>();
  while (reader.pos < reader.len) {
    const [number, wireType] = reader.tag();
    const field = schema.fields.find((candidate) => candidate.number === number);
    if (!field || field.fieldKind === "map" || (!field.message && field.scalar !== ScalarType.STRING)) {
      reader.skip(wireType, number);
      continue;
    }
    const index = counts.get(number) ?? 0;
    counts.set(number, index + 1);
    const content = reader.bytes();
    const inner = field.message && findBadString(content, field.message);
    if (field.message ? inner === undefined : isUtf8(content)) continue;
    const place = field.fieldKind === "list" ? `${field.name}[${index}]` : field.name;
    return inner ? `${place}.${inner}` : place;
  }
  return undefined;
}
