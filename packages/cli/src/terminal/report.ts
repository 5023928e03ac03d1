import { type ReadListener, sizeOf, writeOutput } from "@idem/files";
import type { SingleBar } from "cli-progress";
import { note, print } from "./print.js";

const barStyle = { barsize: 25, clearOnComplete: true, linewrap: true, forceRedraw: true, etaBuffer: 100 };

/** What a run says on standard error: a progress bar on a terminal, notes, and a closing summary. */
export class Report<Count extends string> {
  readonly counts: Record<Count, number>;
  readonly #main: Count;
  readonly #json: boolean;
  readonly #register: string | undefined;
  #caution: string | undefined;
  readonly #start = performance.now();
  #bar: SingleBar | undefined;
  #write = print;

  /** The first count is the one whose rate is shown. */
  constructor(counts: readonly [Count, ...Count[]], json: boolean, register?: string) {
    this.counts = Object.fromEntries(counts.map((name) => [name, 0])) as Record<Count, number>;
    this.#main = counts[0];
    this.#json = json;
    this.#register = register;
  }

  /** Does the work of reading `files`, which is to tell the listener of the bytes, and then gives the summary. */
  read(files: readonly string[], work: (listener: ReadListener) => Promise<void>): Promise<void> {
    const total = files.reduce((sum, file) => sum + sizeOf(file), 0);
    const isTyped = files.includes("-") && process.stdin.isTTY;
    const onRead = (bytes: number): void => this.#bar?.increment(bytes, this.#payload());
    return this.#show(files.length > 0 && !isTyped, total, () => work({ onRead, onNote: note }));
  }

  /** Does work of unknown length, which is to tell `onProgress` of the first count, and then gives the summary. */
  count(work: (onProgress: (count: number) => void) => Promise<void>): Promise<void> {
    const onProgress = (count: number): void => {
      this.counts[this.#main] = count;
      this.#bar?.update(this.#payload());
    };
    return this.#show(true, 0, () => work(onProgress));
  }

  async #show(withBar: boolean, total: number, work: () => Promise<void>): Promise<void> {
    if (process.stderr.isTTY && withBar) {
      const { SingleBar } = (await import("cli-progress")).default;
      const format = `${total > 0 ? "{bar} {percentage}%, {eta_formatted} left, " : ""}{rate}`;
      this.#bar = new SingleBar({ ...barStyle, format });
      this.#bar.start(total || 1, 0, this.#payload());
    }
    try {
      await work();
    } finally {
      this.#bar?.stop();
    }
    const seconds = Math.round(performance.now() - this.#start) / 1000;
    const shown = Object.entries<number>(this.counts).filter(
      ([name, count]) => count > 0 || name === this.#main,
    );
    const summary = `${shown.map(([name, count]) => `${count} ${name}`).join(", ")} in ${seconds.toFixed(1)} s`;
    const [register, caution] = [this.#register, this.#caution];
    if (this.#json) note(JSON.stringify({ ...this.counts, seconds, register, caution }));
    else note(register ? `${summary}, register ${JSON.stringify(register)}` : summary);
  }

  /** Says it once. In JSON it is a field of the summary, since a program may parse all of standard error. */
  caution(text: string | undefined): void {
    if (text && !this.#caution && !this.#json) this.note(text);
    this.#caution ??= text;
  }

  /** Does work that prints: to a file if one is named, which is put in place only if the work succeeds. */
  to(file: string | undefined, work: () => Promise<void>): Promise<void> {
    if (file === undefined || file === "-") return work();
    return writeOutput(file, (write) => {
      this.#write = write;
      return work();
    });
  }

  async printAll(chunks: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>): Promise<void> {
    for await (const chunk of chunks) await this.print(chunk);
  }

  print(text: string | Uint8Array): Promise<void> {
    this.#bar?.update(this.#payload());
    if (process.stdout.isTTY && this.#write === print) this.#clearBar();
    return this.#write(text);
  }

  note(text: string): void {
    this.#clearBar();
    note(text);
  }

  #clearBar(): void {
    if (this.#bar) process.stderr.write("\r\x1b[K");
  }

  #payload(): { rate: string } {
    const count = this.counts[this.#main];
    if (count === 0) return { rate: "working" };
    const rate = Math.round((count * 1000) / (performance.now() - this.#start));
    return { rate: `${count.toLocaleString("en")} ${this.#main}, ${rate.toLocaleString("en")} a second` };
  }
}
