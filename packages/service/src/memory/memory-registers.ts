import { Code } from "@connectrpc/connect";
import { type NewRegister, noSuchRegister, type RegisterInfo, type RegisterKey, refusal } from "@idem/api";
import { scopesOfFormer } from "../backup/floors.js";
import { defaultRegister } from "../registers/names.js";
import type { CatalogEditor, Floor, OpenRegister, Registers } from "../storage/storage.js";
import type { MemoryContexts } from "./memory-contexts.js";
import { MemoryRegister } from "./memory-register.js";

/** The list of registers. No edit fails after its first change, so none needs to be undone. */
export class MemoryRegisters implements Registers, CatalogEditor {
  readonly all = [new MemoryRegister(defaultRegister("uri")), new MemoryRegister(defaultRegister("json"))];
  readonly #floors: Floor[] = [];
  readonly #contexts: MemoryContexts;
  #edits: Promise<unknown> = Promise.resolve();

  constructor(contexts: MemoryContexts) {
    this.#contexts = contexts;
  }

  get(key: RegisterKey): MemoryRegister {
    const register = this.#find(key);
    if (!register) throw noSuchRegister(key.kind, key.name);
    return register;
  }

  isFree(key: RegisterKey): boolean {
    const { size = 0, lastId = 0n, info } = this.#find(key) ?? {};
    return size === 0 && lastId <= BigInt(info?.skips.at(-1)?.toId ?? 0);
  }

  noteFloor(floor: Floor): void {
    this.#floors.push(floor);
  }

  readFloor(scopes: string[]): bigint {
    let highest = 0n;
    for (const floor of this.#floors)
      if (floor.aboveId > highest && floor.scopes.some((scope) => scopes.includes(scope)))
        highest = floor.aboveId;
    return highest;
  }

  /** It takes the place of any register of its name. */
  put(register: MemoryRegister): void {
    this.#remove(register.info);
    this.all.push(register);
  }

  async list(): Promise<RegisterInfo[]> {
    const byName = this.all.map(({ info }) => info).sort((a, b) => (a.name < b.name ? -1 : 1));
    return ["uri", "json"].flatMap((kind) => byName.filter((info) => info.kind === kind));
  }

  async use<Result>(key: RegisterKey, work: (register: OpenRegister) => Promise<Result>): Promise<Result> {
    return work(this.get(key));
  }

  edit<Result>(_: RegisterKey[], work: (catalog: CatalogEditor) => Promise<Result>): Promise<Result> {
    const done = this.#edits.then(() => work(this));
    this.#edits = done.catch(() => undefined);
    return done;
  }

  async find(key: RegisterKey): Promise<RegisterInfo | undefined> {
    return this.#find(key)?.info;
  }

  async create(register: NewRegister): Promise<boolean> {
    if (this.#find(register)) return false;
    this.#contexts.sourcesOf(register.contexts ?? []);
    this.put(new MemoryRegister(register));
    return true;
  }

  async freeName(key: RegisterKey): Promise<boolean> {
    if (this.isFree(key)) this.#remove(key);
    return !this.#find(key);
  }

  adopt(): never {
    return noTables();
  }

  async alter(key: RegisterKey, { syntax, storage }: Pick<NewRegister, "syntax" | "storage">): Promise<void> {
    const register = this.get(key);
    const { info } = register;
    register.info = { ...info, syntax: syntax ?? info.syntax, storage: storage ?? info.storage };
  }

  async rename(key: RegisterKey, name: string): Promise<void> {
    const register = this.get(key);
    this.noteFloor({ aboveId: register.lastId, scopes: scopesOfFormer(register.info) });
    register.info = { ...register.info, name };
  }

  async drop(key: RegisterKey): Promise<void> {
    this.#remove(key);
  }

  #find({ kind, name }: RegisterKey): MemoryRegister | undefined {
    return this.all.find(({ info }) => info.kind === kind && info.name === name);
  }

  #remove(key: RegisterKey): void {
    const register = this.#find(key);
    if (!register) return;
    this.all.splice(this.all.indexOf(register), 1);
    this.noteFloor({ aboveId: register.lastId, scopes: scopesOfFormer(register.info) });
  }
}

export function noTables(): never {
  throw refusal(Code.FailedPrecondition, "the stand-in has no database, and so no tables");
}
