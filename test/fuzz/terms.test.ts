import { addCanonicalTerm, canonicalTerm, defaultLimits, writeTerm } from "@idem/core";
import fc from "fast-check";
import { Parser } from "n3";
import { expect } from "vitest";
import { scanStatement } from "../../packages/files/dist/rdf/scan-statement.js";
import { statement, term } from "../support/graphs.js";
import { fuzz, onBytes, outcome } from "./fuzz.js";

/** The text as it is, or with a character changed, cut or put in. */
const edited = (arbitrary) =>
  fc
    .tuple(arbitrary, fc.nat(), fc.nat(1), fc.constantFrom("", "", ...'"<>\\@^_:.- \t\0\x7f\uffff#%aU0'))
    .map(([whole, place, cut, put]) => {
      const at = place % (whole.length + 1);
      return (whole.slice(0, at) + put + whole.slice(at + cut)).toWellFormed();
    });
const byN3 = (line) => new Parser({ format: "n-quads", blankNodePrefix: "" }).parse(line);

fuzz("a term is made canonical as N3.js reads it", 1500, () =>
  fc.property(term, (spelling) => {
    const [{ object }] = byN3(`<urn:s> <urn:p> ${spelling} .`);
    expect(canonicalTerm(spelling, defaultLimits)).toBe(writeTerm(object));
  }),
);

fuzz("a damaged term is refused, or has one canonical form as bytes and as text", 5000, () =>
  fc.property(edited(term), (spelling) => {
    const { value, error } = outcome(() => canonicalTerm(spelling, defaultLimits));
    expect(onBytes(spelling, (...given) => addCanonicalTerm(...given, defaultLimits))).toEqual({
      value,
      error,
    });
    if (value) expect(canonicalTerm(value, defaultLimits)).toBe(value);
    else
      expect(() => canonicalTerm(spelling, defaultLimits)).toThrow(
        expect.objectContaining({ name: "InvalidValue" }),
      );
  }),
);

fuzz("a plain line of N-Quads has the terms that N3.js finds in it", 5000, () =>
  fc.property(edited(statement), (line) => {
    const [bytes, spans] = [Buffer.from(line), new Int32Array(8)];
    if (scanStatement(bytes, 0, spans) < 0) return;
    const [{ subject, predicate, object, graph }] = byN3(line);
    const stored = (text) => text && outcome(() => canonicalTerm(text, defaultLimits)).value;
    expect([0, 2, 4, 6].map((i) => stored(bytes.toString("utf8", spans[i], spans[i + 1])))).toEqual(
      [subject, predicate, object, graph].map((part) =>
        stored(part.termType === "DefaultGraph" ? "" : writeTerm(part)),
      ),
    );
  }),
);
