/** PostgreSQL's `document @> pattern`, on canonical texts. */
export function jsonContains(document: string, pattern: string): boolean {
  const [outer, inner] = [parse(document), parse(pattern)];
  // Only at the top does an array contain a bare scalar.
  return contains(outer, Array.isArray(outer) && !isContainer(inner) ? [inner] : inner);
}

/** Numbers become strings that no stored string can equal, so that they are compared exactly. */
function parse(canonical: string): unknown {
  return JSON.parse(
    canonical.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.e+-]*)/g, (token, number) =>
      number ? `"\\u0000${number}"` : token,
    ),
  );
}

function contains(outer: unknown, inner: unknown): boolean {
  if (!isContainer(outer) || !isContainer(inner)) return outer === inner;
  if (Array.isArray(outer) || Array.isArray(inner)) {
    return (
      Array.isArray(outer) &&
      Array.isArray(inner) &&
      inner.every((wanted) => outer.some((item) => contains(item, wanted)))
    );
  }
  return Object.keys(inner).every((key) => Object.hasOwn(outer, key) && contains(outer[key], inner[key]));
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
