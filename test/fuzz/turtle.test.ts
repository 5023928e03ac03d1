import { canonicalTerm, defaultLimits } from "@idem/core";
import fc from "fast-check";
import { expect } from "vitest";
import { QuadList } from "../../packages/files/dist/rdf/quad-list.js";
import { readTurtle } from "../../packages/files/dist/rdf/read-turtle.js";
import { Scope } from "../../packages/files/dist/rdf/scope.js";
import { createParser } from "../../packages/files/dist/rdf/turtle-parser.js";
import { fuzz, outcome } from "./fuzz.js";

const often = (...texts) => ({ weight: 12, arbitrary: fc.constantFrom(...texts) });
const seldom = (...texts) => ({ weight: 1, arbitrary: fc.constantFrom(...texts) });
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const gap = fc.oneof(often(" ", "\n  ", "\t", "\r\n", "\r"), seldom(' # a "b" <c> . {\n', "#\r"));
const maybeGap = fc.oneof(gap, fc.constant(""));
const iri = fc.oneof(
  often(
    "<urn:a>",
    "<http://e.org/é#1>",
    ":",
    ":b",
    "a:a",
    "Aa:1",
    "BB:x-y",
    "a:x.y",
    "a::",
    "true:_",
    "prefix:z",
  ),
  seldom(
    "<rel>",
    "<>",
    "a:é",
    "a:x\\.",
    "a:x\\#y",
    "a:%41",
    "a:x..y",
    "rel:x",
    "<urn:\\u0061>",
    "<urn:it's>",
  ),
);
const node = fc.oneof({ weight: 4, arbitrary: iri }, fc.oneof(often("_:a", "_:b-1"), seldom("_:a.b", "[]")));
const literal = fc.oneof(
  often(
    '""',
    '"a . b"',
    '"é\\n\\""',
    '"\\u0041"@EN-gb',
    '"1"^^a:int',
    '"1"^^<urn:t>',
    '"s"^^xsd:string',
    "1",
    "-01",
    "+1.50",
  ),
  seldom(
    "'a'",
    '"""a "" .\n# b"""',
    "'''\r'''",
    '"a"@ar--rtl',
    '"a" @en',
    ".5",
    "1e3",
    "1.E3",
    "true",
    '"\\U0001F600"',
  ),
);
const nested = fc.constantFrom(
  "[ a:p 1 ; a:q [] ]",
  "( 1 a:b )",
  "<< :a :b :c >>",
  "<<( :a :b _:c )>>",
  "1 {| :p 2 |}",
  ":o ~",
);
const object = fc.oneof({ weight: 6, arbitrary: node }, { weight: 6, arbitrary: literal }, nested);
const listOf = (item, mark) =>
  fc
    .tuple(item, fc.array(joined(maybeGap, fc.constant(mark), maybeGap, item), { maxLength: 2 }))
    .map((parts) => parts.flat().join(""));
const pairs = listOf(joined(fc.oneof(iri, fc.constant("a")), gap, listOf(object, ",")), ";");
const statement = joined(
  node,
  gap,
  pairs,
  fc.constantFrom("", "", "", ";", " ;;"),
  maybeGap,
  fc.constant("."),
  gap,
);
const statements = fc.array(statement, { maxLength: 3 }).map((all) => all.join(""));
const directive = fc.constantFrom(
  "@prefix a: <urn:new:> .\n",
  "PREFIX Aa: <x/>\n",
  "BASE <http://b.org/c>\n",
  "@base <d/> . ",
  'VERSION "1.2"\n',
);
const graph = joined(
  fc.constantFrom("{", ":g {", "GRAPH _:a{", "[] { ", "<g> {"),
  statements,
  fc.constantFrom("}", ":a :b :c}\n"),
);
const PREFIXES = ["", "a", "Aa", "BB", "true", "prefix"].map((name) => `@prefix ${name}: <urn:${name}:> .\n`);
const HEAD = `${PREFIXES.join("")}PREFIX rel: <r/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n`;
const body = fc
  .array(fc.oneof({ weight: 3, arbitrary: statements }, directive, graph), { maxLength: 4 })
  .map((all) => all.join(""));
const edited = fc
  .tuple(body, fc.nat(), fc.nat(1), fc.constantFrom("", ..."\"'<>\\@^_:.,;- \n#{}a1"))
  .map(([whole, place, cut, put]) => {
    const at = place % (whole.length + 1);
    return whole.slice(0, at) + put + whole.slice(at + cut);
  });

const stored = (text) => text && (outcome(() => canonicalTerm(text, defaultLimits)).value ?? "refused");

/** Both sides give blank nodes the same names, and load the scope when they choose to. */
function optionsFor(wantsAll) {
  const scope = new Scope("-", "doc");
  const labelOf = scope.labelOf.bind(scope);
  scope.labelOf = (label) => labelOf(label).replace(/-[\da-f]{32}/, "");
  return { scope: wantsAll ? scope : undefined };
}

/** With each statement's line. */
async function byN3(text, options) {
  await options.scope?.load();
  const quads = new QuadList(options);
  let line = 1;
  return new Promise((resolve) => {
    createParser(quads).parse(text, {
      onToken(token) {
        line = token.line;
      },
      onQuad(error, quad) {
        if (quad) quads.add(quad, line);
        else
          resolve(
            error ? undefined : { terms: quads.texts.map(stored), lines: quads.lines, bad: quads.bad.length },
          );
      },
    });
  });
}

async function inChunks(text, size, options) {
  const bytes = Buffer.from(text);
  const unchecked = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  );
  const read = { terms: [], lines: [], bad: 0 };
  for await (const { terms, lineOf, bad } of readTurtle({ name: "a.trig", unchecked }, options)) {
    read.terms.push(...terms.texts().map(stored));
    for (let place = 0; place < terms.length; place += 4) read.lines.push(lineOf(place));
    read.bad += bad.length;
  }
  return read;
}

for (const [which, documents] of Object.entries({ Turtle: body, "damaged Turtle": edited }))
  fuzz(`${which} has the statements that N3.js finds in it, wherever its chunks end`, 500, () =>
    fc.asyncProperty(
      documents,
      fc.constantFrom(1, 7, 50, 9999),
      fc.boolean(),
      async (rest, size, wantsAll) => {
        const text = HEAD + rest;
        const expected = await byN3(text, optionsFor(wantsAll));
        const read = await inChunks(text, size, optionsFor(wantsAll)).catch((error) => {
          expect(error.name).toBe("FileError");
        });
        if (expected) expect(read).toEqual(expected);
        else expect(read?.bad ?? 1).toBeGreaterThan(0);
        expect(await inChunks(text, 9999, optionsFor(wantsAll)).catch(() => undefined)).toEqual(read);
      },
    ),
  );
