import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { builtInSizes, loadContexts } from "../index.js";
import { readPatterns } from "./patterns.js";

const digest = (items) =>
  createHash("sha256")
    .update(JSON.stringify([...items]))
    .digest("hex")
    .slice(0, 32);

// Each is as it was first released. A CURIE must expand as it did then, so new data needs a new name.
it.each([
  ["obo", 260, "dbdb03510f3ae7cbc7581e68a6920a45"],
  ["go", 61, "f43bf5e6c0d5f224cfbdcb98af116365"],
  ["linked_data", 23, "d760f6fa7363dd98254c8152350686cf"],
  ["prefixcc", 3108, "c8260a289dba2671fe90f610c208704f"],
  ["bioportal", 427, "42bd9474231111e55f9229bd327055c6"],
  ["w3id", 1369, "c8e9c744110796519637af9e44a77104"],
  ["bioregistry", 1362, "114895201a17a38e9be70aae3580d2c0"],
  ["bioregistry.upper", 1362, "7acf8689b9eb8bb71022eb1e0c7c13df"],
  ["merged", 4098, "e340ae036915ef8ae3296d2ccb17aef5"],
  ["merged.monarch", 4098, "e340ae036915ef8ae3296d2ccb17aef5"],
  ["prefixcommons", 336, "161a1b2053af462578254e8bcc21b013"],
  ["merged.oak", 4098, "e340ae036915ef8ae3296d2ccb17aef5"],
  ["bioregistry.full", 2465, "2bf2f1f362397c39dc1a57a409055729"],
])("keeps the released records of %s, in their order", (name, size, expected) => {
  expect([builtInSizes().get(name), digest(loadContexts([name]))]).toEqual([size, expected]);
});

it("keeps the released merge of them all for IDs", () => {
  const names = [
    "obo",
    "go",
    "linked_data",
    "prefixcc",
    "bioportal",
    "w3id",
    "bioregistry",
    "bioregistry.upper",
    "merged",
    "merged.monarch",
    "prefixcommons",
  ];
  expect(digest(loadContexts(names).forIds())).toBe("b666fc57893aa73c20d96b89cd9c5fef");
});

it("keeps the released patterns", () => {
  expect(digest(readPatterns())).toBe("fd5259869ca0f71124fbcd3380c71b70");
});
