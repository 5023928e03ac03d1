import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { blocksBuild } from "../builds.js";
import { writeGraph } from "../graph-data.js";
import { alternate, type Contenders, compared, type Result } from "../measure.js";
import { PYTHON } from "../peers.js";
import type { Stage } from "../stage.js";
import { growth, type Run, runCommand, runProgram } from "./files.js";

const PEER = "Oxigraph";
const formats = [
  { format: "nt", name: "N-Triples", target: 2.5 },
  { format: "ttl", name: "Turtle", target: 2 },
] as const;

/** Whole processes on an empty register of blocks, beside Oxigraph's bulk loader on an empty store. */
export async function* graphs(stage: Stage): AsyncGenerator<Result, void> {
  const [few, many] = [stage.scaled(2_000_000), stage.scaled(20_000_000)];
  const path = (name: string): string => join(stage.directory, name);
  const table = path("graph.parquet");
  const command = async (said: string, args: string[], isNew = true): Promise<Run> => {
    if (isNew) await stage.reset();
    const work = async ({ url }: { url: string }): Promise<Run> => {
      const terms = { name: "terms", kind: "uri", syntax: "term", layout: "blocks" } as const;
      if (isNew) await blocksBuild.createClient({ url }).admin.createRegister(terms);
      return runCommand([...args, "--url", url]);
    };
    const run = await stage.withServer(work, [], blocksBuild);
    assert(run.said.includes(said), run.said);
    return run;
  };
  const rateOf = async (count: number, run: Promise<Run>): Promise<number> => count / ((await run).ms / 1000);

  for (const { format, name, target } of formats) {
    const file = path(`graph.${format}`);
    const encode = (count: number): Promise<Run> =>
      command(`${count} statements`, ["encode", file, "--output", table]);
    await writeGraph(file, few, format);
    const small = [await encode(few), await encode(few), await encode(few)];
    if (format === "nt") {
      const decode = (): Promise<number> =>
        rateOf(few, command(`${few} statements`, ["decode", table], false));
      const ingest = (): Promise<number> => rateOf(few, command(" registered", ["ingest", file]));
      const figures = {
        ...(await alternate(stage.rounds, { decode })),
        ...(await alternate(stage.rounds, { ingest })),
      };
      yield {
        work: `${few.toLocaleString("en")} triples of ${name}`,
        unit: "a second",
        figures,
        targets: [],
      };
    }

    await writeGraph(file, many, format);
    const large: Run[] = [];
    const contenders: Contenders = {
      Idem: async () => {
        const run = await encode(many);
        large.push(run);
        return many / (run.ms / 1000);
      },
    };
    if (stage.peers)
      contenders[PEER] = async () => {
        const script = fileURLToPath(new URL("../../bulk_load.py", import.meta.url));
        return rateOf(many, runProgram([script, path("store"), file], PYTHON)).finally(() =>
          rmSync(path("store"), { recursive: true }),
        );
      };
    const work = `\`idem encode\` of ${many.toLocaleString("en")} triples of ${name} to Parquet`;
    yield compared(work, await alternate(stage.rounds, contenders), { [PEER]: target });
    yield growth("A tenth of that, and all", medianOf(small), medianOf(large));
    for (const made of [file, table]) rmSync(made);
  }
}

function medianOf(runs: Run[]): Run {
  return runs.toSorted((a, b) => a.ms - b.ms)[runs.length >> 1] as Run;
}
