import { applyChange, type Change, Converter, Editor } from "@idem/prefixes";
import {
  lockContext,
  readSnapshot,
  type Snapshot,
  writeChange,
} from "../../postgres/contexts/context-store.js";
import { checkChange } from "../../postgres/contexts/pinned.js";
import type { Database } from "../../postgres/database/database.js";

const LOAD_TIMEOUT_MS = 30_000;

/** One stored context, in memory. Its loads and writes take turns, so it never goes back to an older state. */
export class ContextMirror {
  /** Holds only what is committed. */
  converter: Converter = new Converter();
  /** `undefined` while the context is not in the database, or not loaded yet. */
  version: string | undefined;

  readonly #database: Database;
  readonly #name: string;
  readonly #onChange: () => void;
  /** Kept between writes, so that each costs time in its own size. */
  #editor: Editor | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  #loading: Promise<void> | undefined;

  constructor(database: Database, name: string, onChange: () => void) {
    this.#database = database;
    this.#name = name;
    this.#onChange = onChange;
  }

  /** Callers share a load that has not begun. One that has may have missed what they are after. */
  load(): Promise<void> {
    this.#loading ??= this.#inTurn(async () => {
      this.#loading = undefined;
      const signal = AbortSignal.timeout(LOAD_TIMEOUT_MS);
      this.#take(
        await this.#database.use(
          (connection) => readSnapshot(this.#database, connection, this.#name),
          signal,
        ),
      );
    });
    return this.#loading;
  }

  write<Result>(edit: (editor: Editor) => Result, signal: AbortSignal): Promise<Result> {
    const [database, name] = [this.#database, this.#name];
    return this.#inTurn(() =>
      database.use(async (connection) => {
        const { editor, result, change, version } = await connection.transaction(async () => {
          if ((await lockContext(database, connection, name)) !== this.version)
            this.#take(await readSnapshot(database, connection, name));
          const editor = this.#editor ?? new Editor(this.converter);
          // If anything fails from here on, the editor is ahead of the database, and must not be used again.
          this.#editor = undefined;
          const result = edit(editor);
          const change = editor.takeChange();
          if (change) await checkChange(database, connection, name, () => withChange(this.converter, change));
          return {
            editor,
            result,
            change,
            version: change && (await writeChange(database, connection, name, change)),
          };
        });
        this.#editor = editor;
        if (change) {
          applyChange(this.converter, change);
          this.version = version;
          this.#onChange();
        }
        return result;
      }, signal),
    );
  }

  #take(snapshot: Snapshot | undefined): void {
    if (snapshot?.version === this.version) return;
    this.converter = new Converter(snapshot?.records);
    this.version = snapshot?.version;
    this.#editor = undefined;
    this.#onChange();
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => undefined);
    return done;
  }
}

function withChange(converter: Converter, change: Change): Converter {
  const copy = new Converter(converter);
  applyChange(copy, change);
  return copy;
}
