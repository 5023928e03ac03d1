import { detach } from "./detach.js";

export interface Entry<Value> {
  readonly key: string;
  readonly value: Value;
}

interface Node<Value> {
  /** The characters that lead here. */
  readonly key: string;
  value: Value | undefined;
  parent: Node<Value> | undefined;
}

/** An edge is four numbers: its parent, its character, its child, and the length of the child's key. */
const EDGE = 4;

/**
 * Finds the longest key that a text starts with, in time that grows with the text alone. It is a PATRICIA
 * tree: the way down reads only the characters at which keys differ, and one comparison at the end settles
 * how much of that way was right. All edges are in one flat hash table, because with a `Map` in each node
 * the time goes to waiting for memory.
 */
export class NamespaceTree<Value> {
  /** The root is 0, and is no edge's child. */
  readonly #nodes: Node<Value>[] = [{ key: "", value: undefined, parent: undefined }];
  #edges = new Int32Array(EDGE * 16);

  longest(text: string): Entry<Value> | undefined {
    let node = this.#nodes[this.#descend(text, text.length)];
    const shared = sharedLength(text, node?.key ?? "");
    while (node && (node.key.length > shared || node.value === undefined)) node = node.parent;
    return node as Entry<Value> | undefined;
  }

  get(key: string): Value | undefined {
    const entry = this.longest(key);
    return entry?.key.length === key.length ? entry.value : undefined;
  }

  /** `undefined` takes the key's value away. */
  set(key: string, value: Value | undefined): void {
    if (this.#nodes.length * EDGE * 2 > this.#edges.length) this.#grow();
    const shared = sharedLength(key, this.#node(this.#descend(key, key.length)).key);
    let at = this.#descend(key, shared);
    const { key: passed, parent } = this.#node(at);
    if (parent && passed.length > shared) {
      const below = at;
      at = this.#attach(this.#descend(key, parent.key.length), this.#add(key.slice(0, shared)));
      this.#attach(at, below);
    }
    if (shared < key.length) at = this.#attach(at, this.#add(key));
    this.#node(at).value = value;
  }

  /** Follows the text's characters, until no edge has the next one, or a node's key is `limit` long or longer. */
  #descend(text: string, limit: number): number {
    const edges = this.#edges;
    let at = 0;
    for (let depth = 0; depth < limit; ) {
      const edge = this.#find(at, text.charCodeAt(depth));
      depth = edges[edge + 3] as number;
      if (depth === 0) break;
      at = edges[edge + 2] as number;
    }
    return at;
  }

  /** Where the edge is, or would be. */
  #find(parent: number, character: number): number {
    const edges = this.#edges;
    const mask = edges.length - EDGE;
    let edge = ((Math.imul(parent, 0x9e3779b1) >>> 6) + character * EDGE) & mask;
    while (edges[edge + 3] !== 0 && (edges[edge] !== parent || edges[edge + 1] !== character))
      edge = (edge + EDGE) & mask;
    return edge;
  }

  #node(index: number): Node<Value> {
    return this.#nodes[index] as Node<Value>;
  }

  #add(key: string): number {
    return this.#nodes.push({ key: detach(key), value: undefined, parent: undefined }) - 1;
  }

  #attach(parent: number, child: number): number {
    const node = this.#node(child);
    node.parent = this.#node(parent);
    const character = node.key.charCodeAt(node.parent.key.length);
    this.#edges.set([parent, character, child, node.key.length], this.#find(parent, character));
    return child;
  }

  #grow(): void {
    const old = this.#edges;
    this.#edges = new Int32Array(old.length * 2);
    for (let edge = 0; edge < old.length; edge += EDGE)
      if (old[edge + 3] !== 0) this.#attach(old[edge] as number, old[edge + 2] as number);
  }
}

function sharedLength(text: string, key: string): number {
  if (text.lastIndexOf(key, 0) === 0) return key.length;
  let length = 0;
  while (text.charCodeAt(length) === key.charCodeAt(length)) length++;
  return length;
}
