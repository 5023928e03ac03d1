import { once } from "node:events";
import type { SingleBar } from "cli-progress";
import { sizeOf } from "../input/bytes.js";

export async function print(text: string): Promise<void> {
  if (text !== "" && !process.stdout.write(text)) await once(process.stdout, "drain");
}

/** A value as the last field of a line: as it is, or as a JSON string if the line would lose part of it. */
export function toField(value: string): string {
  return /^["\s]|\s$|\p{Cc}/u.test(value) ? JSON.stringify(value) : value;
}

/** What a run says on standard error: a progress bar on a terminal, notes, and a closing summary. */
export class Report<Count extends string> {
  readonly counts: Record<Count, number>;
  readonly #json: boolean;
  readonly #start = performance.now();
  #bar: SingleBar | undefined;

  /** The first count is the one whose rate is shown. */
  constructor(counts: readonly Count[], json: boolean) {
    this.counts = Object.fromEntries(counts.map((name) => [name, 0])) as Record<Count, number>;
    this.#json = json;
  }

  /** Does the work of reading `files`, which is to tell `onRead` of the bytes, and then gives the summary. */
  async run(
    files: readonly string[],
    work: (onRead: (bytes: number) => void) => Promise<void>,
  ): Promise<void> {
    const total = files.reduce((sum, file) => sum + sizeOf(file), 0);
    await this.#show(files.length > 0 && !(files.includes("-") && process.stdin.isTTY), total, () =>
      work((bytes) => this.#bar?.increment(bytes, this.#payload())),
    );
  }

  /** Does work of unknown length, which is to tell `onProgress` of the first count, and then gives the summary. */
  count(work: (onProgress: (count: number) => void) => Promise<void>): Promise<void> {
    const first = Object.keys(this.counts)[0] as Count;
    return this.#show(true, 0, () =>
      work((count) => {
        this.counts[first] = count;
        this.#bar?.update(this.#payload());
      }),
    );
  }

  async #show(withBar: boolean, total: number, work: () => Promise<void>): Promise<void> {
    if (process.stderr.isTTY && withBar) {
      const { SingleBar } = (await import("cli-progress")).default;
      const format = `${total > 0 ? "{bar} {percentage}%, {eta_formatted} left, " : ""}{rate}`;
      this.#bar = new SingleBar({
        format,
        barsize: 25,
        clearOnComplete: true,
        linewrap: true,
        forceRedraw: true,
        etaBuffer: 100,
      });
      this.#bar.start(total || 1, 0, this.#payload());
    }
    try {
      await work();
    } finally {
      this.#bar?.stop();
    }
    const seconds = Math.round(performance.now() - this.#start) / 1000;
    const parts = Object.entries<number>(this.counts).flatMap(([name, count], i) =>
      count > 0 || i === 0 ? `${count} ${name}` : [],
    );
    process.stderr.write(
      this.#json
        ? `${JSON.stringify({ ...this.counts, seconds })}\n`
        : `${parts.join(", ")} in ${seconds.toFixed(1)} s\n`,
    );
  }

  print(text: string): Promise<void> {
    this.#bar?.update(this.#payload());
    if (process.stdout.isTTY) this.#clearBar();
    return print(text);
  }

  note(text: string): void {
    this.#clearBar();
    process.stderr.write(`${text}\n`);
  }

  #clearBar(): void {
    if (this.#bar) process.stderr.write("\r\x1b[K");
  }

  #payload(): { rate: string } {
    const [name, count = 0] = Object.entries<number>(this.counts)[0] ?? [];
    const [done, rate] = [count, (count * 1000) / (performance.now() - this.#start)].map((figure) =>
      Math.round(figure).toLocaleString("en"),
    );
    return { rate: count > 0 ? `${done} ${name}, ${rate} a second` : "working" };
  }
}
