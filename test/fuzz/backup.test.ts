import { batchOf } from "@idem/core";
import fc from "fast-check";
import { expect } from "vitest";
import { readBackup, writeBackup } from "../../packages/service/dist/backup/backup-file.js";
import { collect } from "../support/harness.js";
import { damaged, fuzz, id, text } from "./fuzz.js";

const register = {
  name: "a",
  kind: "uri",
  syntax: "any",
  ginIndex: false,
  storage: "logged",
  identity: "i",
  lineage: "l",
  skips: [],
  table: "",
};
const pages = fc.array(fc.array(fc.tuple(id, text), { maxLength: 4 }), { maxLength: 3 });

async function write(given) {
  const parts = given.map((page) => ({
    type: "entries",
    entries: batchOf(
      page.map(([, value]) => value),
      page.map(([id]) => id),
    ),
  }));
  const pieces = await collect(
    writeBackup([{ type: "format", version: 1 }, { type: "register", register, lastId: 1n }, ...parts]),
  );
  return Buffer.concat(pieces.map(({ bytes }) => bytes));
}

async function read(file, chunkSize) {
  async function* chunks() {
    for (let at = 0; at < file.length; at += chunkSize) yield file.subarray(at, at + chunkSize);
  }
  const [, ...parts] = await collect(readBackup(chunks()));
  return parts.map(({ entries }) => entries.texts().map((value, i) => [entries.ids[i], value]));
}

fuzz("a backup is read back whole, or refused if it is damaged", 500, () =>
  fc.asyncProperty(pages, fc.integer({ min: 7, max: 5000 }), fc.gen(), async (given, chunkSize, draw) => {
    const whole = await write(given);
    expect(await read(whole, chunkSize)).toEqual(given);
    const file = draw(() => damaged(fc.constant(whole)));
    if (!file.equals(whole)) await expect(read(file, chunkSize)).rejects.toThrow("nothing was restored");
  }),
);
