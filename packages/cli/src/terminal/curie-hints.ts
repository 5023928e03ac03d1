import { quote, undouble } from "@idem/prefixes";

const curieLike =
  /^(?!(?:urn|mailto|tel|did|tag|data|geo|info|file|news|sip|about|blob):)[a-z][\w.-]*:(?!\/).+/im;
const doubled = /^([\w.-]+:)\1.+/im;
/** Finds any text in which those two may match, in a quarter of their time: it starts at a colon, and not at each line. */
const suspect = /:(?!\/)(?:(?<=^(?!urn:)[\w.-]+:)|urn:)/im;

/** Makes a function that looks at values, one on each line, and tells once of each thing that is likely a mistake. */
export function curieHints(say: (text: string) => void, lacksContext: boolean): (values: string) => void {
  const hints = new Map<RegExp, (value: string) => string>();
  if (lacksContext)
    hints.set(
      curieLike,
      (value) => `${quote(value)} looks like a CURIE, and is registered as a URI; --context expands CURIEs`,
    );
  hints.set(
    doubled,
    (value) =>
      `${quote(value)} has a doubled prefix; --undouble takes it for ${quote(undouble(value) ?? value)}`,
  );
  return (values) => {
    if (hints.size === 0 || !suspect.test(values)) return;
    for (const [pattern, hint] of hints) {
      const value = pattern.exec(values)?.[0];
      if (value === undefined) continue;
      say(hint(value));
      hints.delete(pattern);
    }
  };
}
