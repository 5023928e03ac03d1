// Lists and maps are read by the rules of Parquet's LogicalTypes.md, older forms included, and variants by its
// VariantShredding.md.

import { type Field, isNested, isRepeated, type Stored, typeOf } from "./fields.js";
import { arrayJson, type Member, objectJson } from "./json-text.js";
import { leafJson, leafText } from "./leaf-text.js";
import type { Cell } from "./read-cells.js";
import { variantJson, variantObject } from "./variant-json.js";

type ToJson = (field: Field, cell: Cell) => string;

/** A list, a map, a struct or a variant is JSON. It fails for a cell that has no exact text. */
export function cellText(column: Field, cell: Cell): string | undefined {
  if (cell === null) return undefined;
  return isNested(column) ? fieldJson(column, cell) : leafText(column.element, cell as Stored);
}

function fieldJson(field: Field, cell: Cell): string {
  return isRepeated(field) ? arrayJson(cell as Cell[], (item) => oneJson(field, item)) : oneJson(field, cell);
}

/** Of a repeated field, this takes one item. */
function oneJson(field: Field, cell: Cell): string {
  if (cell === null) return "null";
  if (!Array.isArray(cell)) return leafJson(field.element, cell);
  const type = typeOf(field.element);
  if (type === "VARIANT") {
    const metadata = childOf(field, cell, "metadata")?.[1];
    if (!(metadata instanceof Uint8Array)) throw new Error("a variant has no metadata");
    return shreddedJson(field, cell, metadata) ?? "null";
  }
  const [inner] = field.children as [Field];
  if (field.children.length === 1 && isRepeated(inner)) {
    if (type === "MAP" && inner.children.length === 2) return mapJson(inner, cell[0] as Cell[][]);
    // A map with no values is the list of its keys.
    if (type === "LIST" || type === "MAP") return listJson(field, cell, oneJson);
  }
  return objectJson([...field.children.entries()], ([i, child]) => [
    child.element.name,
    fieldJson(child, cell[i] as Cell),
  ]);
}

function listJson(list: Field, [items]: Cell[], toJson: ToJson): string {
  const [repeated] = list.children as [Field];
  const [only, second] = repeated.children;
  const hasOldName = ["array", `${list.element.name}_tuple`].includes(repeated.element.name);
  if (!only || second || isRepeated(only) || hasOldName)
    return arrayJson(items as Cell[], (item) => toJson(repeated, item));
  return arrayJson(items as [Cell][], ([item]) => toJson(only, item));
}

function mapJson({ children }: Field, pairs: Cell[][]): string {
  const [keyField, valueField] = children as [Field, Field];
  return objectJson(pairs, ([key = null, value = null]) => {
    const text = cellText(keyField, key);
    if (text === undefined) throw new Error("a map has a key that is null");
    return [text, fieldJson(valueField, value)];
  });
}

/** A variant's value is in `value` as bytes, or in `typed_value` as columns. With neither, it is missing. */
function shreddedJson(group: Field, cell: Cell, metadata: Uint8Array): string | undefined {
  const bytes = childOf(group, cell, "value")?.[1] as Uint8Array | undefined;
  const [field, typed] = childOf(group, cell, "typed_value") ?? [];
  if (!field) return bytes && variantJson(metadata, bytes);
  if (Array.isArray(typed) && typeOf(field.element) !== "LIST") {
    const members = field.children.flatMap((child, i): Member[] => {
      const json = shreddedJson(child, typed[i] as Cell, metadata);
      return json === undefined ? [] : [[child.element.name, json]];
    });
    return bytes ? variantJson(metadata, bytes, members) : variantObject(members);
  }
  if (bytes) throw new Error("a variant has two values");
  if (!Array.isArray(typed)) return leafJson(field.element, typed as Stored);
  return listJson(field, typed, (item, each) => shreddedJson(item, each, metadata) ?? "null");
}

/** The field of this name with what it holds, unless that is null. */
function childOf({ children }: Field, cell: Cell, name: string): [Field, Cell] | undefined {
  const place = children.findIndex(({ element }) => element.name === name);
  const held = (cell as Cell[] | null)?.[place] ?? null;
  return held === null ? undefined : [children[place] as Field, held];
}
