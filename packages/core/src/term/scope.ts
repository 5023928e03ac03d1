// A blank node's label means something only in its document, so it is stored with the name of a scope, as
// `in.SCOPE.LABEL`. The IDs of blank nodes depend on these forms.

const plain = /^[\w-]+$/;

export function isScopeName(name: string): boolean {
  return plain.test(name) && name.length <= 64;
}

/** A name that no other scope has. */
export function freshScope(): string {
  return toHex(crypto.getRandomValues(new Uint8Array(16)));
}

/** A label that N-Triples might not take is put in hex. */
export function scopedLabel(scope: string, label: string): string {
  return `in.${scope}.${plain.test(label) ? label : `x.${toHex(new TextEncoder().encode(label))}`}`;
}

/** For a node that has no label in its document. */
export function numberedLabel(scope: string, number: number): string {
  return `in.${scope}.n.${number}`;
}

export function isNumberedLabel(label: string): boolean {
  return /^in\.[\w-]+\.n\.\d+$/.test(label);
}

/** The two halves of a label that has a scope. The label is given only if it is plain. */
export function splitLabel(scoped: string): { scope: string; label?: string } | undefined {
  const [, scope, label] = /^in\.([\w-]+)\.(?:([\w-]+)|[nx]\.[0-9a-f]+)$/.exec(scoped) ?? [];
  return scope === undefined ? undefined : { scope, label };
}

function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
