import type { Batch } from "../batch/batch.js";
import type { BatchBuilder } from "../batch/batch-builder.js";
import { checkWellFormed, describeCharacter, InvalidValue } from "../invalid-value.js";
import { checkSize, type ValueLimits } from "../limits.js";
import { utf8Length } from "../runtime.js";
import { DEEPEST, LONGEST_NUMBER, tryCanonicalBytes } from "./canonical-bytes.js";
import { digitsWrittenOut, formatDecimal, parseDecimal } from "./canonical-number.js";

/**
 * The one text that all equal JSON values share: RFC 8785, except that a number keeps its exact decimal
 * value. Two texts have the same canonical form exactly when PostgreSQL calls their `jsonb` equal.
 * This form is hashed and stored, so it can never change. Throws {@link InvalidValue}.
 */
export function canonicalJson(text: string, limits: ValueLimits): string {
  checkSize(text, limits.maxJsonBytes, "--max-json-bytes");
  checkWellFormed(text);
  // Trimming takes nothing away. It makes V8 join the linked pieces, which take many times the text's size.
  const canonical = new Canonicalizer(text, limits).document().trim();
  // Numbers can grow, as 1e20 does, and what is stored must fit the limit when it is sent again.
  const bytes = canonical.length * 3 > limits.maxJsonBytes ? utf8Length(canonical) : 0;
  if (bytes <= limits.maxJsonBytes) return canonical;
  const message = `with its numbers written out it has ${bytes} bytes, over the limit of ${limits.maxJsonBytes} (--max-json-bytes)`;
  throw new InvalidValue("too_long", message, canonical);
}

/** {@link canonicalJson} from one batch into the next. A document becomes a string only if it is unusual. */
export function addCanonicalJson(to: BatchBuilder, from: Batch, i: number, limits: ValueLimits): void {
  const withinLimits =
    from.size(i) <= limits.maxJsonBytes &&
    limits.maxJsonDepth >= DEEPEST &&
    limits.maxNumberDigits >= LONGEST_NUMBER;
  if (withinLimits && tryCanonicalBytes(to, from.view, from.start(i), from.end(i))) return;
  to.addText(canonicalJson(from.text(i), limits));
}

interface Member {
  readonly key: string;
  readonly text: string;
}

const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
const escapeSequence = /\\(?:["\\/bfnrt]|u[0-9A-Fa-f]{4})/y;

/**
 * Goes from text to text, because `JSON.parse` rounds numbers. Output is joined with `+`, which links
 * strings without copying them, so the time is linear however deep the nesting.
 */
class Canonicalizer {
  readonly #text: string;
  readonly #limits: ValueLimits;
  #at = 0;
  /** What the string that was read last stands for. */
  #decoded = "";

  constructor(text: string, limits: ValueLimits) {
    this.#text = text;
    this.#limits = limits;
  }

  document(): string {
    const canonical = this.#value(0);
    this.#peek();
    if (this.#at < this.#text.length) throw this.#expected("the end of the text");
    return canonical;
  }

  #value(depth: number): string {
    const code = this.#peek();
    if (code === QUOTE) return this.#string();
    if (code === MINUS || isDigit(code)) return this.#number();
    if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      const limit = this.#limits.maxJsonDepth;
      if (depth === limit) {
        const message = `the nesting at position ${this.#at} is deeper than ${limit} levels (--max-json-depth)`;
        throw new InvalidValue("too_deep", message);
      }
      this.#at++;
      return code === OPEN_OBJECT ? this.#object(depth + 1) : this.#array(depth + 1);
    }
    const literal = code === 0x74 ? "true" : code === 0x66 ? "false" : "null";
    if (!this.#text.startsWith(literal, this.#at)) throw this.#expected("a JSON value");
    this.#at += literal.length;
    return literal;
  }

  #array(depth: number): string {
    if (this.#take(CLOSE_ARRAY)) return "[]";
    let out = `[${this.#value(depth)}`;
    while (this.#take(COMMA)) out += `,${this.#value(depth)}`;
    if (!this.#take(CLOSE_ARRAY)) throw this.#expected('"," or "]"');
    return `${out}]`;
  }

  #object(depth: number): string {
    if (this.#take(CLOSE_OBJECT)) return "{}";
    const members: Member[] = [];
    do {
      if (this.#peek() !== QUOTE) throw this.#expected("a key in double quotes");
      const quoted = this.#string();
      const key = this.#decoded;
      if (!this.#take(COLON)) throw this.#expected('":"');
      members.push({ key, text: `${quoted}:${this.#value(depth)}` });
    } while (this.#take(COMMA));
    if (!this.#take(CLOSE_OBJECT)) throw this.#expected('"," or "}"');

    // The sort is stable, so of equal keys the last one written comes last, and it alone is kept.
    members.sort(byKey);
    let out = "";
    for (let i = 0; i < members.length; i++) {
      const { key, text } = members[i] as Member;
      if (i + 1 === members.length || key !== members[i + 1]?.key) out += out === "" ? text : `,${text}`;
    }
    return `{${out}}`;
  }

  #string(): string {
    const text = this.#text;
    const start = this.#at;
    let escaped = false;
    let at = start + 1;
    for (let code = text.charCodeAt(at); code !== QUOTE; code = text.charCodeAt(at)) {
      if (code === BACKSLASH) {
        escaped = true;
        at = this.#skipEscape(at);
      } else if (code >= 0x20) {
        at++;
      } else {
        this.#at = at;
        throw this.#expected(at < text.length ? "an escape for a control character" : "a closing quote");
      }
    }
    this.#at = at + 1;
    const quoted = text.slice(start, at + 1);
    this.#decoded = escaped ? JSON.parse(quoted) : text.slice(start + 1, at);
    if (!escaped) return quoted;
    if (!this.#decoded.isWellFormed()) {
      const message = `the string at position ${start} holds a lone surrogate, which jsonb cannot store`;
      throw new InvalidValue("lone_surrogate", message);
    }
    return JSON.stringify(this.#decoded);
  }

  #skipEscape(at: number): number {
    escapeSequence.lastIndex = at;
    if (!escapeSequence.test(this.#text)) {
      throw new InvalidValue("syntax", `the backslash at position ${at} starts no JSON escape`);
    }
    if (this.#text.startsWith("\\u0000", at)) {
      throw new InvalidValue("nul", `\\u0000 (NUL) at position ${at} cannot be stored in jsonb`);
    }
    return escapeSequence.lastIndex;
  }

  #number(): string {
    const text = this.#text;
    const start = this.#at;
    if (text.charCodeAt(this.#at) === MINUS) this.#at++;
    const startsWithZero = text.charCodeAt(this.#at) === ZERO;
    if (startsWithZero) this.#at++;
    else this.#digits();
    let canonical = !startsWithZero;
    if (text.charCodeAt(this.#at) === DOT) {
      this.#at++;
      canonical ||= text.charCodeAt(this.#at) !== ZERO;
      this.#digits();
      canonical &&= text.charCodeAt(this.#at - 1) !== ZERO;
    }
    if (text[this.#at] === "e" || text[this.#at] === "E") {
      canonical = false;
      this.#at += text[this.#at + 1] === "+" || text[this.#at + 1] === "-" ? 2 : 1;
      this.#digits();
    }

    const written = text.slice(start, this.#at);
    const limit = this.#limits.maxNumberDigits;
    // A short number with no exponent and no spare zero is canonical as it stands.
    if (written === "0" || (canonical && written.length <= Math.min(21, limit))) return written;
    const decimal = parseDecimal(written);
    if (digitsWrittenOut(decimal) > limit) {
      const message = `the number at position ${start}, written out, has over ${limit} digits (--max-number-digits)`;
      throw new InvalidValue("number_too_long", message);
    }
    return formatDecimal(decimal);
  }

  #digits(): void {
    if (!isDigit(this.#text.charCodeAt(this.#at))) throw this.#expected("a digit");
    do this.#at++;
    while (isDigit(this.#text.charCodeAt(this.#at)));
  }

  /** Skips white space, and returns the next character's code. */
  #peek(): number {
    let code = this.#text.charCodeAt(this.#at);
    while (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09)
      code = this.#text.charCodeAt(++this.#at);
    return code;
  }

  #take(code: number): boolean {
    if (this.#peek() !== code) return false;
    this.#at++;
    return true;
  }

  #expected(what: string): InvalidValue {
    const found = describeCharacter(this.#text, this.#at);
    return new InvalidValue("syntax", `expected ${what} at position ${this.#at}, but found ${found}`);
  }
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= 0x39;
}

function byKey(a: Member, b: Member): number {
  return a.key < b.key ? -1 : a.key === b.key ? 0 : 1;
}
