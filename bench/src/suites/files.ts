import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { uris } from "../data.js";
import { alternate, type Result, summarize } from "../measure.js";
import { IDEM, type Stage } from "../stage.js";

const tellPeak = `data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;

/** Runs the command with its output thrown away, and gives its time, its peak memory and what it said. */
export function runCommand(args: string[]): ReturnType<typeof runNode> {
  return runNode(["--import", tellPeak, IDEM, ...args]);
}

async function runNode(args: string[]): Promise<{ ms: number; peakMiB: number; said: string }> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { stdio: ["ignore", "ignore", "pipe"] });
  const [chunks, [code]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  const said = chunks.join("");
  assert.equal(code, 0, said);
  return { ms: performance.now() - start, peakMiB: Number(/peak (\d+)/.exec(said)?.[1]) / 1024, said };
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
    const ingest = async (size: number): ReturnType<typeof runNode> => {
      const file = stage.file("input", write([...uris(size)]));
      await stage.reset();
      const run = await stage.withServer(({ url }) => runCommand(["ingest", file, "--url", url, ...flags]));
      assert(run.said.startsWith(`${size} registered`));
      return run;
    };
    const [small, large] = [await ingest(count), await ingest(count * 10)];
    yield {
      work: `\`idem ingest\` of ${name}, ${count.toLocaleString("en")} records and ten times that`,
      unit: "s and MiB",
      figures: {
        small: summarize([small.ms / 1000]),
        large: summarize([large.ms / 1000]),
        "small peak": summarize([small.peakMiB]),
        "large peak": summarize([large.peakMiB]),
      },
      targets: [
        { name: "× the time", value: large.ms / small.ms, most: 12 },
        { name: "× the memory", value: large.peakMiB / small.peakMiB, most: 1.25 },
      ],
    };
  }
  const figures = await alternate(15, {
    Idem: async () => (await runNode([IDEM, "--help"])).ms,
    "`node -e 0`": async () => (await runNode(["-e", "0"])).ms,
  });
  const [help, bare] = Object.values(figures).map(({ median }) => median) as [number, number];
  yield {
    work: "`idem --help`",
    unit: "ms",
    figures,
    targets: [{ name: "× bare Node", value: help / bare, most: 3 }],
  };
}
