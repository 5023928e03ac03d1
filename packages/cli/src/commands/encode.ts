import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import type { Client, IdemError } from "@idem/client";
import { places } from "@idem/core";
import {
  badLine,
  createGrid,
  FileError,
  formatOfName,
  isSameFile,
  type ReadOptions,
  tableFormatOf,
} from "@idem/files";
import { connect } from "../connection/connect.js";
import { findRegister, idSpaceOf, refuseIfHidden } from "../connection/id-space.js";
import { findOtherRegister } from "../connection/other-register.js";
import { gatherPrefixes, storeRecords } from "../contexts/store-records.js";
import type { Flags } from "../flags/command-flags.js";
import { inputsOf } from "../flags/inputs.js";
import { encodeStatements } from "../statements/encode-statements.js";
import { edgeColumnsOf, readRuns } from "../statements/read-runs.js";
import { withDictionary } from "../statements/with-dictionary.js";
import { Exit } from "../terminal/exit.js";
import { openRejects } from "../terminal/rejects.js";
import { Report } from "../terminal/report.js";
import { countComments } from "./summary-counts.js";

const columns = places.map((name) => ({ name, type: "id" as const, required: name !== "graph" }));

const isNamedAsTable = (file: string): boolean => /^(csv|tsv|jsonl|parquet)$/.test(formatOfName(file) ?? "");

export async function encode(args: string[], flags: Flags<"encode">): Promise<void> {
  const { files } = inputsOf(args, true);
  const edgeColumns = edgeColumnsOf(flags);
  checkOutputs(files, flags);
  // Runs of a file live outside the heap, but count towards its limit. V8 would else collect all of it after every few.
  setFlagsFromString("--heap-growing-percent=300");
  const client = await connect(flags);
  await ensureRegister(client, flags.register);
  const idSpace = await idSpaceOf(client, { kind: "uri", register: flags.register });
  const { contexts } = (await findRegister(client, { kind: "uri", register: flags.register })) ?? {};
  const grid = await createGrid(tableFormatOf(flags.output) ?? "tsv", columns, idSpace);
  const report = new Report(["statements", "terms", "rejected"], flags.json, flags.register);
  report.caution(await findOtherRegister(client, flags));
  const reject = openRejects(flags.rejects, files, report);
  const { onPrefix, records } = gatherPrefixes();

  const work = (options: ReadOptions): Promise<void> =>
    withDictionary(flags, idSpace, async (addTerms) => {
      for await (const run of encodeStatements(
        readRuns(files, edgeColumns, flags, contexts, options),
        client.uris(flags.register),
      )) {
        for (const { line, fault, text } of run.bad) {
          const shown = JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}...` : text);
          if (!flags.skipInvalid && !flags.rejects)
            throw badLine(run.name, line, `${fault}: ${shown} (--rejects goes on)`);
          reject(run.name, line, fault, text);
        }
        report.counts.statements += run.columns[0]?.length ?? 0;
        report.counts.terms += await addTerms(run.used);
        await report.printAll(grid.add(run.columns));
      }
      await report.printAll(grid.end());
    });
  await report.read(files, (listener) => {
    const options = {
      ...flags,
      ...listener,
      ...(edgeColumns && countComments(report)),
      goesOn: flags.skipInvalid || Boolean(flags.rejects),
      scope: undefined,
      onPrefix: flags.storePrefixes ? onPrefix : undefined,
    };
    return report
      .to(flags.output, () => work(options))
      .catch((error: Error) => {
        if (!edgeColumns && error instanceof FileError && files.some(isNamedAsTable))
          error.message += "; a table of edges needs --subject, --predicate and --object";
        throw error;
      });
  });
  if (flags.storePrefixes) await storeRecords(client.prefixes(flags.storePrefixes), records(), flags.json);
}

function checkOutputs(files: string[], { output, dictionary, rejects }: Flags<"encode">): void {
  const outputs = [output, dictionary, rejects].filter((path) => path !== undefined);
  if (dictionary === "-")
    throw new Exit("usage", "--dictionary takes a file, since the table may go to standard output");
  if (new Set(outputs.map((path) => resolve(path))).size < outputs.length)
    throw new Exit("usage", "--output, --dictionary and --rejects must be different files");
  const input = files.find((file) => file !== "-" && outputs.some((path) => isSameFile(file, path)));
  if (input) throw new Exit("usage", `${input} is an input, and would be lost as an output`);
}

/** Only `terms` is created unasked: any other name may be a slip, and would start a new ID space. */
async function ensureRegister(client: Client, name: string): Promise<void> {
  const create = `\`idem registers create ${name} --syntax term\``;
  const { syntax } = (await findRegister(client, { kind: "uri", register: name })) ?? {};
  if (syntax === "term") return;
  if (syntax) {
    const remedy =
      syntax === "any"
        ? "name another --register"
        : `\`idem registers alter ${name} --syntax term\` widens it, and keeps its IDs`;
    throw new Exit("failure", `the register "${name}" has the syntax ${syntax}, and not term; ${remedy}`);
  }
  await refuseIfHidden(client, { kind: "uri", register: name });
  if (name !== "terms")
    throw new Exit("failure", `there is no URI register "${name}"; create it with ${create}`);
  try {
    await client.admin.createRegister({ name, kind: "uri", syntax: "term" });
  } catch (error) {
    const { code } = error as IdemError;
    if (code === "already_exists") return ensureRegister(client, name);
    if (code !== "permission_denied" && code !== "unauthenticated") throw error;
    throw new Exit(
      "failure",
      `there is no register "terms" yet; someone whose token has the right admin must run ${create}`,
    );
  }
}
