import type { NewRegister, RegisterInfo } from "@idem/api";
import { type Batch, batchOf } from "@idem/core";
import type { PageSize } from "../storage/limits.js";
import {
  BLOCKED,
  batchOfEntries,
  type Counts,
  type Entry,
  noCounts,
  type OpenRegister,
  type Page,
} from "../storage/storage.js";
import { jsonContains } from "./json-contains.js";
import { hashOf, MemoryErasures } from "./memory-erasures.js";

/** A register in two `Map`s. */
export class MemoryRegister implements OpenRegister {
  info: RegisterInfo;
  /** New IDs are above this one. */
  lastId = 0n;
  highestId = 0n;
  generation = "";
  readonly findsAnyText = true;
  readonly counts: Counts = noCounts();
  readonly erasures = new MemoryErasures();
  readonly #ids = new Map<string, bigint>();
  readonly #values = new Map<bigint, string>();

  constructor(register: NewRegister | RegisterInfo) {
    const fresh = { identity: randomName(), lineage: randomName(), skips: [] };
    this.info = { ginIndex: false, storage: "logged", layout: "rows", ...fresh, ...register, table: "" };
  }

  get size(): number {
    return this.#ids.size;
  }

  async register(values: Batch): Promise<void> {
    const blocked = new Set(await this.erasures.findBlocked(values));
    for (const [i, value] of values.texts().entries()) {
      if (value === "" || this.#ids.has(value) || blocked.has(i)) continue;
      this.put(this.lastId + 1n, value);
      values.markCreated(i);
      this.counts.valuesCreated++;
    }
    await this.lookup(values);
    for (const i of blocked) values.ids[i] = BLOCKED;
  }

  async lookup(values: Batch): Promise<void> {
    values.ids.set(values.texts().map((value) => this.#ids.get(value) ?? 0n));
  }

  async resolve(ids: BigInt64Array): Promise<Batch> {
    return batchOf(Array.from(ids, (id) => this.#values.get(id) ?? ""));
  }

  async settledId(): Promise<bigint> {
    return this.highestId;
  }

  async readAfter(afterId: bigint, size: PageSize): Promise<Page> {
    return pageOf(this.entries(afterId), size);
  }

  async query(pattern: string, afterId: bigint, size: PageSize): Promise<Page> {
    return pageOf(
      this.entries(afterId).filter(({ value }) => jsonContains(value, pattern)),
      size,
    );
  }

  /** In order of ID. */
  entries(afterId = 0n): Entry[] {
    const all = Array.from(this.#values, ([id, value]) => ({ id, value }));
    return all.filter(({ id }) => id > afterId).sort((a, b) => Number(a.id - b.id));
  }

  put(id: bigint, value: string): void {
    this.#ids.set(value, id);
    this.#values.set(id, value);
    if (id > this.lastId) this.lastId = id;
    if (id > this.highestId) this.highestId = id;
  }

  async erase(ids: BigInt64Array, block: boolean): Promise<number> {
    const before = this.erasures.all.length;
    for (const id of ids) {
      const value = this.#values.get(id);
      if (value === undefined) continue;
      this.#values.delete(id);
      this.#ids.delete(value);
      this.erasures.all.push({ id, hash: block ? await hashOf(value) : "" });
      this.info = { ...this.info, erased: this.erasures.all.length };
    }
    this.generation = randomName();
    return this.erasures.all.length - before;
  }

  skipAhead(cause: string, aboveId = 0n): void {
    this.lastId = (aboveId > this.lastId ? aboveId : this.lastId) + 1_000_000_000n;
    const skip = { time: new Date().toISOString(), cause, toId: String(this.lastId) };
    this.info = { ...this.info, identity: randomName(), skips: [...this.info.skips, skip] };
    this.counts.skips++;
  }
}

function pageOf(entries: Entry[], { rows }: PageSize): Page {
  return { entries: batchOfEntries(entries.slice(0, rows)), more: entries.length > rows };
}

/** A UUID. Browsers have `randomUUID` only on secure pages. */
function randomName(): string {
  return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, () =>
    Math.floor(Math.random() * 16).toString(16),
  );
}
