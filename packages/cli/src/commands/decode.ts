import { type Batch, findPlaceFault, places, termTypeOf } from "@idem/core";
import {
  badLine,
  type Chunk,
  formatOfName,
  isSameFile,
  readIdTable,
  TurtleWriter,
  WIDTH,
  writeNQuads,
} from "@idem/files";
import { graphFormats } from "@idem/files/format-names";
import { Converter } from "@idem/prefixes";
import { connect } from "../connection/connect.js";
import { checkIdSpaces, findRegister } from "../connection/id-space.js";
import { findOtherRegister } from "../connection/other-register.js";
import { loadConverter } from "../contexts/load-converter.js";
import type { Flags } from "../flags/command-flags.js";
import { type DecodedRun, decodeStatements } from "../statements/decode-statements.js";
import { Exit } from "../terminal/exit.js";
import { Report } from "../terminal/report.js";
import { pickEntries } from "../values/entries.js";
import { addTo, countComments } from "./summary-counts.js";

type GraphFormat = (typeof graphFormats)[number];

export async function decode(args: string[], flags: Flags<"decode">): Promise<void> {
  const files = args.length > 0 ? args : ["-"];
  const format = flags.to ?? formatOf(flags.output);
  if (files.some((file) => isSameFile(file, flags.output ?? "")))
    throw new Exit("usage", "--output names an input file");
  const write = await writerOf(format, flags);
  const client = await connect(flags);
  const named = { kind: "uri", register: flags.register } as const;
  let before = await findRegister(client, named);
  if (before?.syntax === "any")
    throw new Exit(
      "failure",
      `the register "${flags.register}" holds any strings, which need not be terms of RDF`,
    );
  const report = new Report(["statements"], flags.json, flags.register);
  report.caution(await findOtherRegister(client, flags));
  const takesGraphs = format === "nquads" || format === "trig";
  const erased = new Set<bigint>();

  await report.read(files, (listener) =>
    report.to(flags.output, async () => {
      for (const file of files) {
        const { name, idSpaces, runs } = await readIdTable(file, {
          ...flags,
          ...listener,
          ...countComments(report),
        });
        // `idem encode`, at the other end of a pipe, may have created it since.
        before ??= await findRegister(client, named);
        if (!flags.ignoreIdentity) await checkIdSpaces(client, name, idSpaces, named);
        for await (const run of decodeStatements(runs, client.uris(flags.register), erased)) {
          const { terms, lineOf } = flags.skipErased && erased.size > 0 ? without(erased, run) : run;
          if (terms.length < run.terms.length)
            addTo(report, "erased", (run.terms.length - terms.length) / WIDTH);
          checkStatements(terms, takesGraphs, erased, (row, fault) => badLine(name, lineOf(row), fault));
          report.counts.statements += terms.length / WIDTH;
          await report.print(write(terms));
        }
      }
      if ((await findRegister(client, named))?.lineage !== before?.lineage)
        throw new Exit(
          "failure",
          `the register "${flags.register}" was replaced meanwhile, so the output is void`,
        );
    }),
  );
}

function formatOf(output: string | undefined): GraphFormat {
  const named = formatOfName(output ?? "") ?? "nquads";
  const format = graphFormats.find((name) => name === named);
  if (format) return format;
  throw new Exit(
    "usage",
    `the name of --output asks for ${named}; give --to one of ${graphFormats.join(", ")}`,
  );
}

async function writerOf(format: GraphFormat, flags: Flags<"decode">): Promise<(terms: Batch) => Chunk> {
  if (format === "nquads" || format === "ntriples") return writeNQuads;
  const turtle = new TurtleWriter(
    flags.context || flags.map ? await loadConverter(flags) : new Converter([]),
  );
  return (terms) => turtle.write(terms);
}

/** The statements that have none of these IDs. */
function without(erased: Set<bigint>, { terms, lineOf }: DecodedRun): DecodedRun {
  const isErased = (i: number): boolean =>
    terms.size(i) === 0 && terms.hasId(i) && erased.has(terms.ids[i] as bigint);
  const kept: number[] = [];
  for (let at = 0; at < terms.length; at += WIDTH) {
    const statement = places.map((_, place) => at + place);
    if (!statement.some(isErased)) kept.push(...statement);
  }
  return { terms: pickEntries(terms, kept), lineOf: (row) => lineOf((kept[row * WIDTH] as number) / WIDTH) };
}

function checkStatements(
  terms: Batch,
  takesGraphs: boolean,
  erased: Set<bigint>,
  refuse: (row: number, fault: string) => Error,
): void {
  for (let i = 0; i < terms.length; i++) {
    const fault = findFault(terms, i, takesGraphs, erased);
    if (fault) throw refuse(Math.floor(i / WIDTH), fault);
  }
}

function findFault(terms: Batch, i: number, takesGraphs: boolean, erased: Set<bigint>): string | undefined {
  const place = places[i % WIDTH] ?? "graph";
  if (!terms.hasId(i)) return place === "graph" ? undefined : `the ${place} is empty`;
  if (terms.size(i) === 0 && erased.has(terms.ids[i] as bigint))
    return `the ${place} ${terms.ids[i]} was erased; give --skip-erased to leave out such statements`;
  if (terms.size(i) === 0) return `the ${place} ${terms.ids[i]} is no ID of this register`;
  if (place === "graph" && !takesGraphs)
    return "the statement is in a named graph; give --to nquads or --to trig";
  const fault = place === "object" ? undefined : findPlaceFault(place, termTypeOf(terms, i));
  return fault && `${fault}, as the ID ${terms.ids[i]} is here`;
}
