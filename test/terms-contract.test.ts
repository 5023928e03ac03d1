import { DataFactory, Parser, Store, StreamParser, Writer } from "n3";
import { beforeEach, describe, expect, it } from "vitest";
import { clients } from "./support/clients.js";
import { collect, failure, range } from "./support/harness.js";

const { blankNode, literal, namedNode, quad, variable } = DataFactory;
const [s, p] = [namedNode("urn:s"), namedNode("urn:p")];
const trig = `@prefix e: <urn:e:> .
e:s e:p "a", "b"@en--rtl, 1.0, """two\nlines""", [ e:q ( 1 2 ) ], <<( _:x e:p <<( e:s e:p "c" )>> )>> .
e:g { _:x e:p "" }
_:g { e:s e:p _:x }`;

describe.each(Object.entries(clients))("terms against %s", (_, connect) => {
  let idem;
  beforeEach(async () => {
    idem = await connect();
    await idem.admin.createRegister({ name: "terms", kind: "uri", syntax: "term" });
  });

  it("gives all spellings of a term one ID, and other terms others", async () => {
    const integer = "^^<http://www.w3.org/2001/XMLSchema#integer>";
    const spellings = [
      '"a"',
      '"\\u0061"^^<http://www.w3.org/2001/XMLSchema#string>',
      '"a"@EN',
      '"a"@en',
      `"01"${integer}`,
      `"1"${integer}`,
      "<urn:a>",
      "urn:a",
    ];
    expect(await idem.uris("terms").registerMany(spellings)).toEqual([1n, 1n, 2n, 2n, 3n, 4n, 5n, 5n]);
    expect(await idem.uris("terms").resolveMany([1n, 2n, 5n])).toEqual(['"a"', '"a"@en', "urn:a"]);
    expect(await idem.terms().lookupMany([literal("a", "EN"), namedNode("urn:a"), literal("urn:a")])).toEqual(
      [2n, 5n, undefined],
    );
    const curies = idem.curies({ register: "terms", contexts: ["obo"] });
    expect(await curies.resolveMany(await curies.registerMany(["GO:1", '"GO:1"', "_:a"]))).toEqual([
      "GO:1",
      '"GO:1"',
      "_:a",
    ]);
  });

  it("takes the quads of N3.js, and gives ones that it takes", async () => {
    const quads = new Parser().parse(trig);
    const rows = await collect(idem.terms().streamQuads(quads));
    const back = await collect(idem.terms().resolveQuads(rows));
    expect(back.map((given, i) => [given.equals(quads[i]), quads[i].equals(given)])).toEqual(
      quads.map(() => [true, true]),
    );
    expect(back[0].equals(quads[1])).toBe(false);
    expect(new Store(back).size).toBe(quads.length);
    expect(new Writer().quadsToString(back)).toBe(new Writer().quadsToString(quads));
    expect([rows[0].graph, await idem.terms().registerQuad(quads.at(-1))]).toEqual([0n, rows.at(-1)]);
    expect((await idem.terms().resolveQuad(rows.at(-1))).equals(quads.at(-1))).toBe(true);
  });

  it("streams from a parser, and counts a bad quad in the caller's input", async () => {
    const parser = new StreamParser();
    parser.end(
      range(9000, (i) => `<urn:s> <urn:p> <urn:o${i === 8000 ? "%" : i}> ${i % 2 ? "<urn:g>" : ""}.\n`).join(
        "",
      ),
    );
    expect(await failure(collect(idem.terms().streamQuads(parser)))).toMatchObject({
      message: expect.stringContaining("quads[8000]: "),
      rejection: { index: 8000, reason: "syntax" },
    });
    const misplaced = range(9000, (i) => quad(i === 8000 ? literal("s") : s, p, s));
    expect((await failure(collect(idem.terms().streamQuads(misplaced)))).rejection.index).toBe(8000);
  });

  it("keeps the blank nodes of two scopes apart, and takes back those that it gave", async () => {
    const [own, other] = [idem.terms(), idem.terms({ scope: "other" })];
    const ids = [
      await own.register(blankNode("a")),
      await other.register(blankNode("a")),
      await other.register(blankNode("a b")),
    ];
    expect(ids).toEqual([1n, 2n, 3n]);
    const nodes = await own.resolveMany(ids);
    expect(nodes.map(({ value }) => value)).toEqual(["a", "in.other.a", "in.other.x.612062"]);
    expect(await own.lookupMany(nodes)).toEqual(ids);
  });

  it("refuses what is no term, and lets none pass for another", async () => {
    const bad = [
      variable("x"),
      "urn:a",
      namedNode('"a"'),
      namedNode(""),
      literal("a", "en_US"),
      literal("\ud800"),
      quad(s, p, s, s),
      quad(s, p, namedNode("urn:a> )>>")),
    ];
    const refused = [];
    await idem.terms().registerMany(bad, { onInvalid: ({ index }) => refused.push(index) });
    expect(refused).toEqual([...bad.keys()]);
    expect((await failure(idem.terms().registerQuad(quad(literal("a"), p, s)))).message).toContain(
      "a literal cannot be the subject",
    );
    const [id, text] = await idem.terms().registerMany([s, literal("a")]);
    const row = { subject: id, predicate: id, object: text, graph: 0n };
    expect(await failure(idem.terms().resolveQuad({ ...row, graph: 9n }))).toMatchObject({
      code: "not_found",
    });
    expect(
      (await failure(collect(idem.terms().resolveQuads([row, { ...row, subject: text }])))).message,
    ).toBe("rows[1]: a literal cannot be the subject of a statement");
  });

  it("widens a register of IRIs, which keeps its IDs, and no register whose IDs would change", async () => {
    const alter = (name, syntax) => idem.admin.alterRegister({ name, kind: "uri", syntax });
    await idem.uris().register("urn:a");
    await alter("default", "term");
    const long = `"${"x".repeat(3_000_000)}"`;
    expect(await idem.uris().registerMany(["<urn:a>", long])).toEqual([1n, 2n]);
    await idem.admin.createRegister({ name: "labels", kind: "uri", syntax: "any" });
    for (const [name, syntax] of [
      ["default", "any"],
      ["default", "iri"],
      ["labels", "term"],
    ])
      expect(await failure(alter(name, syntax))).toMatchObject({ code: "failed_precondition" });
  });
});
