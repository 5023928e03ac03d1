import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { uris } from "../data.js";
import { type Drive, describeDrive, uriKind } from "../libraries.js";
import { alternate, compared, type Result, summarize } from "../measure.js";
import { PYTHON } from "../peers.js";
import { IDEM, type Stage } from "../stage.js";
import { tune } from "./registers.js";

const tellPeak = `data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;

export interface Run {
  readonly ms: number;
  readonly peakMiB: number;
  readonly said: string;
}

/** How a run on ten times the input compares. */
export function growth(work: string, small: Run, large: Run): Result {
  return {
    work,
    unit: "s and MiB",
    figures: {
      small: summarize([small.ms / 1000]),
      large: summarize([large.ms / 1000]),
      "small peak": summarize([small.peakMiB]),
      "large peak": summarize([large.peakMiB]),
    },
    targets: [
      { name: "× the time", value: large.ms / small.ms, most: 11 },
      { name: "× the memory", value: large.peakMiB / small.peakMiB, most: 1.25 },
      { name: "MiB", value: large.peakMiB, most: 512 },
    ],
  };
}

/** Runs the command with its output thrown away, and gives its time, its peak memory and what it said. */
export function runCommand(args: string[], command: string = IDEM): Promise<Run> {
  return runProgram(["--import", tellPeak, command, ...args]);
}

export async function runProgram(args: string[], program: string = process.execPath): Promise<Run> {
  const start = performance.now();
  const child = spawn(program, args, { stdio: ["ignore", "ignore", "pipe"] });
  const [chunks, [code]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  const said = chunks.join("");
  assert.equal(code, 0, said);
  return { ms: performance.now() - start, peakMiB: Number(/peak (\d+)/.exec(said)?.[1]) / 1024, said };
}

/** Whole processes that read a file of new URIs and print each with its ID. */
export async function* ingest(stage: Stage): AsyncGenerator<Result, void> {
  const all = [...uris(stage.scaled(1_000_000))];
  const script = fileURLToPath(new URL("../../ingest.py", import.meta.url));
  const timed = async (lines: string[], run: (file: string) => Promise<Run>): Promise<number> => {
    const file = stage.file("input.txt", `${lines.join("\n")}\n`);
    await stage.reset();
    const { ms, said } = await run(file);
    assert(said.startsWith(`${lines.length} registered`), said);
    return lines.length / (ms / 1000);
  };
  const peer = (lines: string[], { batch, concurrency }: Drive): Promise<number> =>
    timed(lines, (file) =>
      runProgram([script, `${stage.directory}/postgres`, file, `${batch}`, `${concurrency}`], PYTHON),
    );

  const contenders = stage.eachBuild((build) =>
    timed(all, (file) =>
      stage.withServer(({ url }) => runCommand(["ingest", file, "--url", url], build.command), [], build),
    ),
  );
  const drive =
    stage.peers && (await tune(all.length / 64, (drive) => peer(all.slice(0, all.length / 4), drive)));
  if (drive) contenders[uriKind.peer] = () => peer(all, drive);
  yield compared(
    `\`idem ingest\` of ${all.length.toLocaleString("en")} lines, whole process`,
    await alternate(stage.rounds, contenders),
    { [uriKind.peer]: 4 },
    drive && describeDrive(drive),
  );
}

const forms: Record<string, { write: (values: string[]) => string; flags: string[] }> = {
  lines: { write: (values) => values.join("\n"), flags: [] },
  CSV: {
    write: (values) => `n,uri\n${values.map((uri, i) => `${i},"${uri}"\n`).join("")}`,
    flags: ["--column=uri"],
  },
  "a JSON array": { write: (values) => JSON.stringify(values.map((uri, n) => ({ uri, n }))), flags: [] },
};

export async function* files(stage: Stage): AsyncGenerator<Result, void> {
  const count = stage.scaled(200_000);
  for (const [name, { write, flags }] of Object.entries(forms)) {
    const ingest = async (size: number): Promise<Run> => {
      const file = stage.file("input", write([...uris(size)]));
      await stage.reset();
      const run = await stage.withServer(({ url }) => runCommand(["ingest", file, "--url", url, ...flags]));
      assert(run.said.startsWith(`${size} registered`));
      return run;
    };
    const work = `\`idem ingest\` of ${name}, ${count.toLocaleString("en")} records and ten times that`;
    yield growth(work, await ingest(count), await ingest(count * 10));
  }
  const figures = await alternate(15, {
    Idem: async () => (await runProgram([IDEM, "--help"])).ms,
    "`node -e 0`": async () => (await runProgram(["-e", "0"])).ms,
  });
  const [help, bare] = Object.values(figures).map(({ median }) => median) as [number, number];
  yield {
    work: "`idem --help`",
    unit: "ms",
    figures,
    targets: [{ name: "× bare Node", value: help / bare, most: 3 }],
  };
}
