import { readFileSync } from "node:fs";
import { resolve } from "node:path";

if (!process.env.CONFORMANCE_DATA) throw new Error("set CONFORMANCE_DATA to the folder of public test data");

export const dataPath = (path) => resolve(process.env.CONFORMANCE_DATA, path);
export const readData = (path) => readFileSync(dataPath(path), "utf8");
export const dataLines = (path) => readData(path).trimEnd().split("\n");
