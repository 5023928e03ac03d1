import { expect, it } from "vitest";
import { Converter, Discovery, discover, guessNamespace, guessPrefix, Namer } from "../index.js";

const FOAF = "http://xmlns.com/foaf/0.1/";
const pairs = (converter) => [...converter].map(({ prefix, namespace }) => `${prefix} ${namespace}`);
const uris = [
  "http://b/x#1",
  "http://a/GO_1",
  "http://a/GO_2",
  "http://a/GO_2",
  "http://c/é",
  "http://d/a-b",
  "https://github.com/a/b/issues/1",
];

it("splits at the first delimiter that leaves letters and digits, and sorts", () => {
  expect(pairs(discover(uris))).toEqual(["ns1 http://a/GO_", "ns2 http://b/x#", "ns3 http://c/"]);
});

it("follows its options", () => {
  expect(pairs(discover(uris, { cutoff: 2, stem: "p" }))).toEqual(["p1 http://a/GO_"]);
  expect(pairs(discover(uris, { cutoff: 3 }))).toEqual([]);
  expect(pairs(discover(uris, { delimiters: ["-"] }))).toEqual(["ns1 http://d/a-"]);
  expect(pairs(discover(uris, { skip: ["http:"] }))).toEqual(["ns1 https://github.com/a/b/issues/"]);
  expect(pairs(discover(uris, { known: new Converter({ ns1: "http://a/" }) }))).toEqual([
    "ns2 http://b/x#",
    "ns3 http://c/",
  ]);
  expect(pairs(discover([`${FOAF}name`], { readable: true }))).toEqual([`foaf ${FOAF}`]);
});

it("holds no more as URIs go by", () => {
  const discovery = new Discovery({ cutoff: 5 });
  for (let i = 0; i < 10_000; i++) discovery.add(`urn:${i % 3}/${i}`);
  expect(discovery.heldBytes).toBe(3 * ("urn:0/".length + 64));
});

it("names a namespace by what is registered, well known, readable, or a number", () => {
  const namer = new Namer(new Converter({ mine: "urn:mine:", NS1: "urn:one:" }));
  expect(namer.getOrGenerate("urn:mine:")).toEqual({ prefix: "mine", generated: false });
  expect(namer.getOrGenerate(FOAF)).toEqual({ prefix: "foaf", generated: true });
  expect(namer.getOrGenerate(FOAF)).toEqual({ prefix: "foaf", generated: false });
  const names = [1, 2, 3, 4].map((n) => namer.getOrGenerate(`https://www.acme.co.uk/parts/v${n}#`).prefix);
  expect(names).toEqual(["parts", "acme", "acme_parts", "ns2"]);
  expect(namer.getOrGenerate("https://shop.example/skos/").prefix).toBe("shop");
});

it("guesses the other half", () => {
  expect([guessNamespace("foaf"), guessPrefix(FOAF), guessPrefix("urn:none:")]).toEqual([
    FOAF,
    "foaf",
    undefined,
  ]);
});
