import fc from "fast-check";
import { expect, it } from "vitest";
import { curieHints } from "./curie-hints.js";

const hintsFor = (text) => {
  const said = [];
  curieHints((hint) => said.push(hint), true)(text);
  return said;
};

it("gives the same hints whether or not its first look finds a suspect", () => {
  const unit = fc.constantFrom("urn:", "URN:", "tel:", "a:", "a", "1", ":", "/", "\n", "\r");
  // This line is a suspect, and earns no hint.
  const suspect = "\ntel:1";
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 6 }), (text) => {
      expect(hintsFor(text)).toEqual(hintsFor(text + suspect));
    }),
    { seed: 1, numRuns: 5000 },
  );
});
