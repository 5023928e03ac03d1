// The library reads statistics into rounded values, and writes them cut short. So those of a copied chunk go from
// footer to footer as Thrift, whose fields have the numbers of parquet.thrift.

import { isDeepStrictEqual } from "node:util";
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { ByteWriter } from "hyparquet-writer";
import { DOUBLE, serializeTCompactProtocol, ThriftStruct } from "hyparquet-writer/src/thrift.js";

type Thrift = ReturnType<typeof deserializeTCompactProtocol>;

const FILE = { rowGroups: "field_4", createdBy: "field_6", columnOrders: "field_7" } as const;
const GROUP = { chunks: "field_1" } as const;
const CHUNK = { meta: "field_3" } as const;
const META = { values: "field_12", encodings: "field_13", sizes: "field_16", shapes: "field_17" } as const;
const VALUES = { nullCount: "field_3" } as const;
const SHAPES = { box: "field_1" } as const;
const ORDER_OF_TYPE = { field_1: {} };
/** Readers know by this name that the bounds of texts are wrong, and the copy has another. */
const isFaultyWriter = /^parquet-mr( version 1\.[0-7]\.|$)/;

/** What a footer says of a chunk, and by which order its bounds hold. */
export interface Statistics {
  readonly meta: Thrift;
  readonly order: unknown;
  readonly isTrusted: boolean;
}

export function readStatistics(footer: Uint8Array): (group: number, place: number) => Statistics {
  const file = parse(footer);
  const isTrusted = !isFaultyWriter.test(Buffer.from(file[FILE.createdBy] ?? "").toString());
  return (group, place) => ({
    meta: file[FILE.rowGroups][group][GROUP.chunks][place][CHUNK.meta],
    order: file[FILE.columnOrders]?.[place] ?? ORDER_OF_TYPE,
    isTrusted,
  });
}

/** A footer and its tail again, with statistics for the chunks of each row group that have some here. */
export function withStatistics(footer: Uint8Array, groups: (Statistics | undefined)[][]): Uint8Array {
  const file = parse(footer);
  const orders: unknown[] = [];
  for (const [group, chunks] of groups.entries()) {
    for (const [place, statistics] of chunks.entries()) {
      if (!statistics) continue;
      const { meta, order, isTrusted } = statistics;
      orders[place] ??= order;
      file[FILE.columnOrders][place] = orders[place];
      const values = meta[META.values];
      const boundsHold = isTrusted && isDeepStrictEqual(order, orders[place]);
      Object.assign(file[FILE.rowGroups][group][GROUP.chunks][place][CHUNK.meta], {
        [META.values]: boundsHold ? values : values && { [VALUES.nullCount]: values[VALUES.nullCount] },
        [META.encodings]: meta[META.encodings]?.length ? meta[META.encodings] : undefined,
        [META.sizes]: meta[META.sizes] && withoutEmptyLists(meta[META.sizes]),
        [META.shapes]: meta[META.shapes] && withDoubles(withoutEmptyLists(meta[META.shapes])),
      });
    }
  }
  const out = new ByteWriter();
  serializeTCompactProtocol(out, file);
  out.appendUint32(out.offset);
  out.appendBytes(footer.subarray(-4));
  return out.getBytes();
}

function parse({ buffer, byteOffset, byteLength }: Uint8Array): Thrift {
  return deserializeTCompactProtocol({ view: new DataView(buffer, byteOffset, byteLength), offset: 0 });
}

// The library tells a type of Thrift by its value, which fails for an empty list and for a double that is whole.

function withoutEmptyLists(struct: Thrift): Thrift {
  return Object.fromEntries(Object.entries(struct).filter(([, value]) => value.length !== 0));
}

function withDoubles(shapes: Thrift): Thrift {
  if (!shapes[SHAPES.box]) return shapes;
  const sides = Object.entries<number>(shapes[SHAPES.box]);
  const box = new ThriftStruct(
    sides.map(([key, side]) => [Number(key.slice("field_".length)), DOUBLE, side]),
  );
  return { ...shapes, [SHAPES.box]: box };
}
