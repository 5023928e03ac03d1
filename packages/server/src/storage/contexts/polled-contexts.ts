import { setTimeout } from "node:timers/promises";
import { Code, ConnectError } from "@connectrpc/connect";
import {
  type BuiltInContext,
  type Converter,
  type Editor,
  isBuiltIn,
  loadContexts,
  mayBeStored,
} from "@idem/prefixes";
import { type Contexts, noSuchContext } from "@idem/service";
import { TTLCache } from "@isaacs/ttlcache";
import type { Log } from "../../log/log.js";
import {
  deleteContext,
  lockContext,
  readSizes,
  readVersions,
} from "../../postgres/contexts/context-store.js";
import { checkChange } from "../../postgres/contexts/pinned.js";
import type { Connection } from "../../postgres/database/connection.js";
import type { Database } from "../../postgres/database/database.js";
import type { Siblings } from "../../siblings/siblings.js";
import { ContextMirror } from "./context-mirror.js";

const POLL_MS = 250;
const POLL_TIMEOUT_MS = 2000;
const MERGED_IDLE_MS = 600_000;

/**
 * All contexts. Each is loaded on first use, and then kept current by polling its version. Unlike LISTEN,
 * polling misses nothing while a connection is lost, and works through PgBouncer in transaction mode.
 */
export class PolledContexts implements Contexts {
  readonly events = new EventTarget();
  readonly #database: Database;
  readonly #siblings: Siblings;
  readonly #log: Log;
  readonly #stored = new Map<string, ContextMirror>();
  /** How many calls are at work on each context that may not exist. */
  readonly #users = new Map<string, number>();
  /** Names of built-in contexts that no stored one had when they were first asked for. Only a restore can change that. */
  readonly #notStored = new Set<string>();
  readonly #merged: TTLCache<string, { versions: string; converter: Converter }>;

  constructor(database: Database, mostMerged: number, siblings: Siblings, log: Log, closed: AbortSignal) {
    this.#siblings = siblings;
    siblings.answers.refresh = async (name) => this.#stored.get(name)?.load();
    this.#database = database;
    this.#log = log;
    this.#merged = new TTLCache({ max: mostMerged, ttl: MERGED_IDLE_MS, updateAgeOnGet: true });
    closed.addEventListener("abort", () => this.#merged.clear());
    void this.#poll(closed);
  }

  async read(names: readonly string[]): Promise<Converter> {
    const sources: (BuiltInContext | ContextMirror)[] = [];
    for (const name of names) sources.push(await this.#sourceOf(name));
    if (sources.length === 1 && sources[0] instanceof ContextMirror) return sources[0].converter;

    const versions = sources.map((source) => (typeof source === "string" ? "" : source.version)).join();
    const cached = this.#merged.get(names.join());
    if (cached?.versions === versions) return cached.converter;
    const converter = loadContexts(
      sources.map((source) => (typeof source === "string" ? source : source.converter)),
    );
    this.#merged.set(names.join(), { versions, converter });
    return converter;
  }

  async write<Result>(name: string, edit: (editor: Editor) => Result, signal: AbortSignal): Promise<Result> {
    const result = await this.#use(name, (context) => context.write(edit, signal));
    await this.#siblings.ask("refresh", name);
    return result;
  }

  async drop(name: string, signal: AbortSignal): Promise<void> {
    const database = this.#database;
    const drop = async (connection: Connection): Promise<void> => {
      if (!(await lockContext(database, connection, name))) throw noSuchContext(name);
      await checkChange(database, connection, name, () => (name === "default" ? [] : undefined));
      await deleteContext(database, connection, name);
    };
    await database.use((connection) => connection.transaction(() => drop(connection)), signal);
    await this.refresh(name);
  }

  /** Has this server's workers take up a change that did not go through `write`. */
  async refresh(name: string): Promise<void> {
    await this.reload(name);
    await this.#siblings.ask("refresh", name);
  }

  /** After this, a read has all that was committed before. */
  async reload(name: string): Promise<void> {
    this.#notStored.delete(name);
    await this.#stored.get(name)?.load();
  }

  sizes(): Promise<Map<string, number>> {
    return readSizes(this.#database);
  }

  async #sourceOf(name: string): Promise<BuiltInContext | ContextMirror> {
    if (!isBuiltIn(name)) return this.#loaded(name);
    if (!mayBeStored(name) || this.#notStored.has(name)) return name;
    return this.#loaded(name).catch((error) => {
      if (!(error instanceof ConnectError && error.code === Code.NotFound)) throw error;
      this.#notStored.add(name);
      return name;
    });
  }

  async #loaded(name: string): Promise<ContextMirror> {
    const known = this.#stored.get(name);
    if (known?.version) return known;
    return this.#use(name, async (context) => {
      await context.load();
      if (!context.version) throw noSuchContext(name);
      return context;
    });
  }

  /** A name that turns out to be no context is forgotten, or callers could fill the memory with them. */
  async #use<Result>(name: string, work: (context: ContextMirror) => Promise<Result>): Promise<Result> {
    const context =
      this.#stored.get(name) ??
      new ContextMirror(this.#database, name, () => this.events.dispatchEvent(new Event("change")));
    this.#stored.set(name, context);
    this.#users.set(name, (this.#users.get(name) ?? 0) + 1);
    try {
      return await work(context);
    } finally {
      const users = (this.#users.get(name) ?? 0) - 1;
      if (users > 0) this.#users.set(name, users);
      else if (this.#users.delete(name) && !context.version) this.#stored.delete(name);
    }
  }

  async #poll(closed: AbortSignal): Promise<void> {
    while (!closed.aborted) {
      try {
        if (this.#stored.size > 0) {
          const versions = await readVersions(this.#database, AbortSignal.timeout(POLL_TIMEOUT_MS));
          const stale = [...this.#stored].filter(([name, { version }]) => version !== versions.get(name));
          // Not awaited: one context that waits for its turn must not hold up the others.
          for (const [, context] of stale) context.load().catch(this.#report);
        }
      } catch (error) {
        this.#report(error);
      }
      await setTimeout(POLL_MS, undefined, { ref: false });
    }
  }

  readonly #report = (err: unknown): void => this.#log.debug({ err }, "could not refresh the contexts");
}
