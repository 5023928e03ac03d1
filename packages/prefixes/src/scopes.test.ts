import { expect, it } from "vitest";
import { readXmlScopes } from "./formats/index.js";
import { Scopes } from "./index.js";

it("lets inner declarations shadow outer ones until they are popped", () => {
  const scopes = new Scopes();
  scopes.declare("a", "urn:outer");
  scopes.declare("", "urn:default");
  scopes.push();
  scopes.declare("a", "urn:inner");
  expect(scopes.resolve("a:x", "attribute")).toEqual({ namespace: "urn:inner", localName: "x" });
  expect([scopes.resolve("x").namespace, scopes.resolve("x", "attribute").namespace]).toEqual([
    "urn:default",
    undefined,
  ]);
  scopes.declare("", "");
  expect([...scopes.inScope().keys()]).toEqual(["xml", "a"]);
  scopes.pop();
  expect([scopes.lookup("a"), scopes.lookup("")]).toEqual(["urn:outer", "urn:default"]);
  expect(() => scopes.pop()).toThrow("outermost");
  expect(() => scopes.resolve("b:x")).toThrow("not declared");
});

it.each([
  ["xml", "urn:x", "reserved"],
  ["xmlns", "http://www.w3.org/2000/xmlns/", "reserved"],
  ["b", "http://www.w3.org/XML/1998/namespace", "reserved"],
  ["a", "urn:a", "already"],
  ["1", "urn:a", "not an XML name"],
])("refuses to bind %s to %s", (prefix, namespace, cause) => {
  expect(() => readXmlScopes('<r xmlns:a="urn:a"/>').declare(prefix, namespace)).toThrow(cause);
});

it("takes a prefix by hand beside a document's own", () => {
  const scopes = readXmlScopes('<r xmlns:a="urn:a"><c xmlns:c="urn:c"/></r>');
  scopes.declare("b", "urn:b");
  expect([...scopes.inScope().keys()]).toEqual(["xml", "a", "b"]);
});

it("finds a prefix that is in force for a namespace", () => {
  const scopes = new Scopes();
  scopes.declare("", "urn:outer");
  scopes.declare("a", "urn:outer");
  expect(scopes.lookupPrefix("urn:outer")).toBe("a");
  scopes.push();
  scopes.declare("a", "urn:inner");
  expect(["urn:outer", "urn:inner", "urn:none"].map((namespace) => scopes.lookupPrefix(namespace))).toEqual([
    "",
    "a",
    undefined,
  ]);
});
