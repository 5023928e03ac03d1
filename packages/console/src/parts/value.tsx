import type { RegisterInfo } from "@idem/client";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { linkTo } from "../state/route.js";
import { plural } from "./format.js";

const SHOWN_CHARACTERS = 400;
/** Controls, a space at an end, and characters that show as nothing or turn the text around them. */
const UNSEEN = /([\p{Cc}\p{Cf}\u2028\u2029]|^ | $)/u;

/** Stored text, as text. A long one is cut until it is asked for, and only a web address is a link. */
export function Value({ text }: { text: string }): VNode {
  const [isWhole, setWhole] = useState(false);
  const isCut = !isWhole && text.length > SHOWN_CHARACTERS;
  const shown = (isCut ? text.slice(0, SHOWN_CHARACTERS) : text)
    .split(UNSEEN)
    .map((part, i) => (i % 2 === 0 ? part : <Unseen key={i} character={part} />));
  const isLink = /^https?:\/\/\S+$/i.test(text) && !UNSEEN.test(text) && URL.canParse(text);
  return (
    <code class="value">
      {isLink ? (
        <a href={text} target="_blank" rel="noopener noreferrer">
          {shown}
        </a>
      ) : (
        shown
      )}
      {isCut && (
        <button type="button" class="small" onClick={() => setWhole(true)}>
          {plural(text.length - SHOWN_CHARACTERS, "more character")}
        </button>
      )}
    </code>
  );
}

/** Two values that differ only in such a character have two IDs, so it must show. */
function Unseen({ character }: { character: string }): VNode {
  const code = character.codePointAt(0) as number;
  return <span class="unseen">U+{code.toString(16).toUpperCase().padStart(4, "0")}</span>;
}

export type RegisterKey = Pick<RegisterInfo, "kind" | "name">;

export function registerLink({ kind, name }: RegisterKey, parameters?: Record<string, string>): string {
  return linkTo(["registers", kind, name], parameters);
}

export function RegisterName({ register }: { register: RegisterKey }): VNode {
  return (
    <a class="register" href={registerLink(register)}>
      <span class={`kind ${register.kind}`}>{register.kind.toUpperCase()}</span> {register.name}
    </a>
  );
}

/** An ID that leads to its place in its register. */
export function IdLink({ id, register }: { id: bigint; register: RegisterKey }): VNode {
  return (
    <a class="id" href={registerLink(register, { from: String(id) })}>
      {String(id)}
    </a>
  );
}
