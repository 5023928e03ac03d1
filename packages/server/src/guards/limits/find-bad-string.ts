import { isUtf8 } from "node:buffer";
import { type DescMessage, ScalarType } from "@bufbuild/protobuf";
import { BinaryReader } from "@bufbuild/protobuf/wire";

/** The place of the first string in a message that is not UTF-8, such as `mappings[2].prefix`. */
export function findBadString(bytes: Uint8Array, schema: DescMessage): string | undefined {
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
