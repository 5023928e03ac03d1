export interface Entry<Value> {
  /** The length of the key. */
  readonly depth: number;
  readonly value: Value;
}

interface Node<Value> {
  readonly depth: number;
  /** The `depth` characters that lead here. */
  readonly key: string;
  value: Value | undefined;
  parent: Node<Value> | undefined;
  /** By the character at `depth`. */
  children: Map<number, Node<Value>> | undefined;
}

/**
 * Finds the longest key that a text starts with, in time that grows with the text alone. It is a PATRICIA
 * tree: the way down reads only the characters at which keys differ, and one comparison at the end settles
 * how much of that way was right.
 */
export class NamespaceTree<Value> {
  readonly #root: Node<Value> = newNode("", 0);

  longest(text: string): Entry<Value> | undefined {
    let node: Node<Value> | undefined = this.#descend(text);
    const shared = sharedLength(text, node);
    while (node && (node.depth > shared || node.value === undefined)) node = node.parent;
    return node as Entry<Value> | undefined;
  }

  get(key: string): Value | undefined {
    const entry = this.longest(key);
    return entry?.depth === key.length ? entry.value : undefined;
  }

  /** `undefined` takes the key's value away. */
  set(key: string, value: Value | undefined): void {
    let node = this.#descend(key);
    const shared = sharedLength(key, node);
    while (node.parent && node.parent.depth >= shared) node = node.parent;
    if (node.parent && node.depth > shared) {
      const fork = attach(node.parent, newNode<Value>(key, shared));
      attach(fork, node);
      node = fork;
    }
    if (shared < key.length) node = attach(node, newNode(key, key.length));
    node.value = value;
  }

  #descend(text: string): Node<Value> {
    let node = this.#root;
    while (node.children && node.depth < text.length) {
      const child = node.children.get(text.charCodeAt(node.depth));
      if (!child) break;
      node = child;
    }
    return node;
  }
}

function newNode<Value>(key: string, depth: number): Node<Value> {
  return { depth, key: key.slice(0, depth), value: undefined, parent: undefined, children: undefined };
}

function attach<Value>(parent: Node<Value>, child: Node<Value>): Node<Value> {
  parent.children ??= new Map();
  parent.children.set(child.key.charCodeAt(parent.depth), child);
  child.parent = parent;
  return child;
}

function sharedLength(text: string, { key, depth }: Node<unknown>): number {
  if (text.slice(0, depth) === key) return depth;
  let length = 0;
  while (text.charCodeAt(length) === key.charCodeAt(length)) length++;
  return length;
}
