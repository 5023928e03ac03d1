export interface Token {
  /** A terminal's name, a keyword in capitals, or a sign in single quotes; "" for what is none of these. */
  readonly kind: string;
  readonly text: string;
  readonly offset: number;
}

/** Sequences, of which the first that matches is taken. */
type Choice = Item[][];

interface Item {
  readonly what: string | Choice;
  readonly optional: boolean;
  readonly repeated: boolean;
}

/**
 * Some `terminals` read to the end of a word before they fail. Where a keyword starts a word they have failed, and are
 * not tried again in the rest of it, which `pattern` matches. Else a long run of keywords would take quadratic time.
 */
interface Words {
  readonly pattern: string;
  readonly terminals: readonly string[];
}

/** Checks a text against rules in the notation of EBNF. Comments start with "#", and keywords have any case. */
export class Grammar {
  readonly #rules = new Map<string, Choice>();
  readonly #terminals: string[];
  readonly #token: RegExp;
  readonly #word: RegExp;
  readonly #tokenInWord: RegExp;

  constructor(terminals: Record<string, string>, rules: Record<string, string>, words: Words) {
    for (const [name, rule] of Object.entries(rules))
      this.#rules.set(name, parseChoice(rule.match(/'[^']+'|\w+|\S/g) ?? []));
    const fixed = Object.values(rules).flatMap((rule) => rule.match(/'[^']+'|\b[A-Z][A-Z_0-9]*\b/g) ?? []);
    const literals = fixed.map((word) => word.replaceAll("'", "")).sort((a, b) => b.length - a.length);
    const anyCase = (letter: string): string => `[${letter}${letter.toLowerCase()}]`;
    const literal = literals.map((word) =>
      word.replace(/[$(-+.?[-^{-}]/g, "\\$&").replace(/[A-Z]/g, anyCase),
    );
    const tokenOf = (sources: string[]): RegExp => {
      const groups = [...sources, literal.join("|")].map((source) => `(${source})`);
      return new RegExp(`[ \\t\\r\\n]+|#[^\\n]*|${groups.join("|")}|([^]+)`, "uy");
    };
    this.#terminals = Object.keys(terminals);
    this.#token = tokenOf(Object.values(terminals));
    this.#word = new RegExp(words.pattern, "uy");
    this.#tokenInWord = tokenOf(
      Object.entries(terminals).map(([name, source]) => (words.terminals.includes(name) ? "[]" : source)),
    );
  }

  tokenize(text: string): Token[] {
    const tokens: Token[] = [];
    for (let at = 0, endOfWord = 0; at < text.length; ) {
      const token = at < endOfWord ? this.#tokenInWord : this.#token;
      token.lastIndex = at;
      const match = token.exec(text) as RegExpExecArray;
      at = token.lastIndex;
      const group = match.slice(1).findIndex(Boolean);
      if (group < 0) continue;
      const literal = /^\w/.test(match[0]) ? match[0].toUpperCase() : `'${match[0]}'`;
      const kind = this.#terminals[group] ?? (group === this.#terminals.length ? literal : "");
      tokens.push({ kind, text: match[0], offset: match.index });
      if (at < endOfWord || !/^[A-Z]/.test(kind)) continue;
      this.#word.lastIndex = at;
      if (this.#word.test(text)) endOfWord = this.#word.lastIndex;
    }
    return tokens;
  }

  /** The place of the first token that does not fit the rule, which is past the last if they end too soon. */
  findFault(rule: string, tokens: readonly Token[]): number | undefined {
    let furthest = 0;
    // Each of these gives the place after its match, or -1.
    const matchOnce = (what: string | Choice, at: number): number => {
      const choice = typeof what === "string" ? this.#rules.get(what) : what;
      for (const sequence of choice ?? []) {
        const end = sequence.reduce((next, item) => (next < 0 ? next : matchItem(item, next)), at);
        if (end >= 0) return end;
      }
      furthest = Math.max(furthest, at);
      return tokens[at]?.kind === what ? at + 1 : -1;
    };
    const matchItem = ({ what, optional, repeated }: Item, at: number): number => {
      let end = matchOnce(what, at);
      if (end < 0) return optional ? at : -1;
      for (let next = end; repeated && next >= 0; next = matchOnce(what, end)) end = next;
      return end;
    };
    const end = matchOnce(rule, 0);
    return end === tokens.length ? undefined : Math.max(furthest, end);
  }
}

/** Takes words up to the bracket that closes the choice, or to their end. */
function parseChoice(words: string[]): Choice {
  const choice: Choice = [[]];
  for (let word = words.shift(); word && word !== ")"; word = words.shift()) {
    if (word === "|") {
      choice.push([]);
      continue;
    }
    const what = word === "(" ? parseChoice(words) : word;
    const count = /^[?*+]$/.test(words[0] ?? "") ? words.shift() : "";
    choice
      .at(-1)
      ?.push({ what, optional: count === "?" || count === "*", repeated: count === "*" || count === "+" });
  }
  return choice;
}
