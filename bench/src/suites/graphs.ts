import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeGraph } from "../graph-data.js";
import { alternate, type Contenders, compared, type Result } from "../measure.js";
import { PYTHON } from "../peers.js";
import type { Stage } from "../stage.js";
import { growth, type Run, runCommand, runProgram } from "./files.js";

const PEER = "Oxigraph";

/** Whole processes on an empty register, beside Oxigraph's bulk loader on an empty store. */
export async function* graphs(stage: Stage): AsyncGenerator<Result, void> {
  const count = stage.scaled(2_000_000);
  const triples = `${count.toLocaleString("en")} triples`;
  const path = (name: string): string => join(stage.directory, name);
  const rateOf = async (run: Promise<Run>): Promise<number> => count / ((await run).ms / 1000);
  const command = async (said: string, ...args: string[]): Promise<Run> => {
    const run = await stage.withServer(({ url }) => runCommand([...args, "--url", url]));
    assert(run.said.includes(said), run.said);
    return run;
  };
  const encode = async (file: string, size = count): Promise<Run> => {
    await stage.reset();
    return command(`${size} statements`, "encode", file, "--output", path("graph.parquet"));
  };
  const besidePeer = (file: string, contenders: Contenders): ReturnType<typeof alternate> => {
    const load = async (): Promise<number> => {
      const script = fileURLToPath(new URL("../../bulk_load.py", import.meta.url));
      const rate = await rateOf(runProgram([script, path("store"), file], PYTHON));
      rmSync(path("store"), { recursive: true });
      return rate;
    };
    return alternate(stage.rounds, stage.peers ? { ...contenders, [PEER]: load } : contenders);
  };

  const [nTriples, turtle] = [path("graph.nt"), path("graph.ttl")];
  await writeGraph(nTriples, count, "nt");
  await writeGraph(turtle, count, "ttl");
  const fromTurtle = await besidePeer(turtle, { Idem: () => rateOf(encode(turtle)) });
  yield compared(`\`idem encode\` of ${triples} of Turtle to Parquet`, fromTurtle, { [PEER]: 1 });
  const { ingest, ...encoding } = await besidePeer(nTriples, {
    ingest: () => stage.reset().then(() => rateOf(command(" registered", "ingest", nTriples))),
    Idem: () => rateOf(encode(nTriples)),
  });
  assert(ingest && encoding.Idem);
  yield compared(`\`idem encode\` of ${triples} of N-Triples to Parquet`, encoding, { [PEER]: 1.25 });
  yield compared("`idem ingest` of the same", { ...encoding, Idem: ingest }, { [PEER]: 1.25 });

  const small = await encode(nTriples);
  const decode = (): Promise<number> =>
    rateOf(command(`${count} statements`, "decode", path("graph.parquet")));
  const decoding = await alternate(stage.rounds, { Idem: decode });
  yield compared(
    "`idem decode` of that to N-Quads",
    { ...decoding, encoding: encoding.Idem },
    { encoding: 1 },
  );

  await writeGraph(nTriples, count * 10, "nt");
  yield growth(`\`idem encode\` of ${triples} and ten times that`, small, await encode(nTriples, count * 10));
  for (const file of [nTriples, turtle, path("graph.parquet")]) rmSync(file);
}
