import { Code, ConnectError } from "@connectrpc/connect";
import type { Fault, RegisterInfo, Selection } from "@idem/api";
import { pick } from "@idem/service";
import { type RegisterKey, titleOf } from "../postgres/catalog.js";
import type { Connection } from "../postgres/connection.js";
import { inSnapshot } from "../postgres/read-values.js";
import { type CheckStep, checkTable } from "../postgres/recovery/check-table.js";
import { faultsOf } from "../postgres/recovery/diagnose.js";
import { type Examined, examine } from "../postgres/recovery/examine.js";
import { recoverRegister } from "../postgres/recovery/recover.js";
import { RegisterTable } from "../postgres/register-table.js";
import { describe } from "./describe.js";
import { outwaitLeases } from "./manager.js";
import type { Engine } from "./register.js";
import type { Registers } from "./registers.js";

/** Finds what is wrong with registers, and mends what can be. */
export class Repairs {
  readonly #engine: Engine;
  readonly #registers: Registers;
  readonly #distance: bigint;

  constructor(engine: Engine, registers: Registers) {
    this.#engine = engine;
    this.#registers = registers;
    this.#distance = BigInt(engine.settings.skipAhead);
  }

  /** It changes nothing. Each step has the number of values so far, and the faults that are new. */
  async *check(
    selection: Selection,
    signal: AbortSignal,
  ): AsyncGenerator<{ values: number; faults: Fault[] }, void> {
    let values = 0;
    for (const key of pick(selection, await this.#registers.list(), "the server")) {
      for await (const step of this.#registers.holdSnapshot(() => this.#check(key, signal), signal)) {
        values += step.values;
        yield { values, faults: step.faults.map((message) => faultOf(key, message)) };
      }
    }
  }

  async recover(
    selection: Selection,
    aboveId: bigint,
    signal: AbortSignal,
  ): Promise<{ registers: RegisterInfo[]; faults: Fault[] }> {
    const { database, witnesses, log } = this.#engine;
    const registers: RegisterInfo[] = [];
    const faults: Fault[] = [];
    for (const { kind, name } of pick(selection, await this.#registers.list(), "the server")) {
      const key = { kind, name };
      // One register that is beyond help must not keep the others from it.
      const found = await this.#examine(key, signal);
      if (typeof found === "string") {
        faults.push(faultOf(key, found));
        continue;
      }
      const recovered = await database.transactOnce(async (connection) => {
        await recoverRegister(database, connection, key, witnesses, { distance: this.#distance, aboveId });
        return examine(database, connection, key, witnesses);
      }, signal);
      log.warn({ ...key, ...recovered.register.skips.at(-1) }, `${titleOf(key)} was recovered`);
      if (!recovered.register.adopted) this.#registers.countsOf(key).skips++;
      registers.push(describe(database, recovered.register));
      faults.push(...faultsOf(recovered, this.#distance).map((message) => faultOf(key, message)));
    }
    await outwaitLeases();
    return { registers, faults };
  }

  async *#check(key: RegisterKey, signal: AbortSignal): AsyncGenerator<CheckStep, void> {
    const { database } = this.#engine;
    const found = await this.#examine(key, signal);
    if (typeof found === "string") return yield { values: 0, faults: [found] };
    yield { values: 0, faults: faultsOf(found, this.#distance) };
    const table = new RegisterTable(database, found);
    const read = (connection: Connection): AsyncIterable<CheckStep> => checkTable(table, connection);
    yield* inSnapshot(database, [table], read, signal, 0);
  }

  /** The register, or why it cannot be read at all. */
  async #examine(key: RegisterKey, signal: AbortSignal): Promise<Examined | string> {
    const { database, witnesses } = this.#engine;
    try {
      return await database.patient.use(
        (connection) => examine(database, connection, key, witnesses),
        signal,
      );
    } catch (error) {
      if (error instanceof ConnectError && error.code === Code.FailedPrecondition) return error.rawMessage;
      throw error;
    }
  }
}

function faultOf({ kind, name }: RegisterKey, message: string): Fault {
  return { register: name, kind, message };
}
