import { once } from "node:events";
import { createReadStream } from "node:fs";
import { IdemError } from "@idem/client";
import type { Resolved } from "@idem/server/settings";
import { connect } from "../connect.js";
import { Exit } from "../exit.js";
import type { ingestFlags } from "../flags.js";

interface Line {
  readonly number: number;
  readonly value: string;
}

export async function ingest(file: string, flags: Resolved<typeof ingestFlags>): Promise<void> {
  const client = await connect(flags);
  const register = flags.kind === "uri" ? client.uris(flags.register) : client.jsonText(flags.register);
  const waiting: Line[][] = [];
  async function* batches(): AsyncGenerator<string[], void> {
    for await (const lines of readLines(file)) {
      waiting.push(lines);
      yield lines.map((line) => line.value);
    }
  }

  let count = 0;
  try {
    for await (const ids of register.streamBatches(batches())) {
      const text = (waiting.shift() ?? []).map((line, i) => `${ids[i]}\t${line.value}\n`).join("");
      count += ids.length;
      if (!process.stdout.write(text)) await once(process.stdout, "drain");
    }
  } catch (error) {
    if (!(error instanceof IdemError && error.rejection)) throw error;
    throw new Exit(
      "badInput",
      `${file}:${waiting[0]?.[error.rejection.index - count]?.number}: ${error.rejection.message}`,
    );
  }
  process.stderr.write(`registered ${count} values\n`);
}

async function* readLines(file: string): AsyncGenerator<Line[], void> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let number = 0;
  let rest = "";
  const toLines = (texts: string[]): Line[] =>
    texts.map((text) => ({ number: ++number, value: text.trim() })).filter((line) => line.value !== "");
  try {
    for await (const chunk of file === "-"
      ? process.stdin
      : createReadStream(file, { highWaterMark: 2 ** 19 })) {
      const texts = (rest + decoder.decode(chunk, { stream: true })).split("\n");
      rest = texts.pop() ?? "";
      yield toLines(texts);
    }
    yield toLines([rest + decoder.decode()]);
  } catch (error) {
    throw new Exit("badInput", `${file}: ${(error as Error).message}`);
  }
}
