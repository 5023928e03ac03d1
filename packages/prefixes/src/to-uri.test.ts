import fc from "fast-check";
import { expect, it } from "vitest";
import { loadContexts } from "./contexts/load-contexts.js";
import { Converter } from "./converter.js";
import { applyChange } from "./naming/change.js";
import { Editor } from "./naming/editor.js";
import { findMovedInput, toUri } from "./to-uri.js";

const PREFIXES = ["a", "A", "b", "c", "mailto", "urn", "http"];
const NAMESPACES = [
  "http://x/",
  "http://x/1",
  "http://X/",
  "http://y/",
  "http://y/1",
  "http",
  "a:",
  "b:1",
  "urn:",
  "z/",
];
const INPUTS = [...PREFIXES.map((prefix) => `${prefix}:`), ...NAMESPACES, "http://q/", "q:"].flatMap(
  (start) => ["", "1", "11", "2", "://x/", "//x/1"].map((rest) => start + rest),
);
const prefix = fc.constantFrom(...PREFIXES);
const namespace = fc.constantFrom(...NAMESPACES);
const edit = fc.record({
  context: fc.nat(1),
  act: fc.constantFrom("store", "store", "store", "prefixSynonym", "namespaceSynonym", "remove"),
  prefix,
  other: prefix,
  namespace,
});

function edited(contexts, { context, act, prefix, other, namespace }) {
  const editor = new Editor(contexts[context]);
  const copy = new Converter(contexts[context]);
  if (act === "store") editor.store({ prefix, namespace });
  else if (act === "remove") editor.remove(prefix);
  else if (copy.get(prefix) && act === "prefixSynonym" && !copy.get(other))
    editor.addSynonyms(prefix, [other], []);
  else if (copy.get(prefix) && !copy.getByNamespace(namespace)) editor.addSynonyms(prefix, [], [namespace]);
  applyChange(copy, editor.takeChange() ?? { removed: [], added: [] });
  return contexts.with(context, copy);
}

it.each([1, 2])("finds every change to %i contexts that gives an accepted input another URI", (count) => {
  const verdicts = { refused: 0, allowed: 0 };
  fc.assert(
    fc.property(fc.array(edit, { minLength: 4, maxLength: 12 }), (edits) => {
      let contexts = [new Converter(), new Converter()];
      for (const step of edits) {
        const next = edited(contexts, step);
        const [before, after] = [contexts, next].map((all) => loadContexts(all.slice(0, count)));
        const isAllowed = findMovedInput(before, after) === undefined;
        verdicts[isAllowed ? "allowed" : "refused"]++;
        const moved = INPUTS.filter(
          (input) => ![undefined, toUri(after, input, false)].includes(toUri(before, input, false)),
        );
        if (isAllowed) expect(moved).toEqual([]);
        contexts = next;
      }
    }),
    { seed: 1, numRuns: 500 },
  );
  expect(Math.min(verdicts.refused, verdicts.allowed)).toBeGreaterThan(100);
});

it("lets a new prefix pass, also one whose namespace extends another", () => {
  const before = new Converter({ a: "http://x/" });
  expect(
    findMovedInput(before, new Converter({ a: "http://x/", b: "http://x/b_", c: "urn:c:" })),
  ).toBeUndefined();
});
