import { Code, ConnectError } from "@connectrpc/connect";
import type { Fault, RegisterInfo } from "@idem/api";
import { type RegisterKey, titleOf } from "@idem/api";
import type { CheckStep, Floor } from "@idem/service";
import { noCounts } from "@idem/service";
import { noteFloor } from "../../postgres/catalog/floors.js";
import { faultsOf } from "../../postgres/recovery/diagnose.js";
import { examine } from "../../postgres/recovery/examine.js";
import { recoverRegister } from "../../postgres/recovery/recover.js";
import type { Found } from "../../postgres/table/layout.js";
import { RegisterTable } from "../../postgres/table/register-table.js";
import type { Engine } from "../registers/engine.js";
import { infoOf } from "../registers/info-of.js";
import type { RegisterDirectory } from "../registers/register-directory.js";
import { outwaitLeases } from "./edit-catalog.js";

/** Finds what is wrong with registers, and mends what can be. */
export class Repairs {
  readonly #engine: Engine;
  readonly #registers: RegisterDirectory;
  readonly #distance: bigint;

  constructor(engine: Engine, registers: RegisterDirectory) {
    this.#engine = engine;
    this.#registers = registers;
    this.#distance = BigInt(engine.settings.skipAhead);
  }

  check(key: RegisterKey, signal: AbortSignal): AsyncIterable<CheckStep> {
    return this.#registers.holdSnapshot(() => this.#check(key, signal), signal);
  }

  async recover(
    keys: RegisterKey[],
    floor: Floor,
    signal: AbortSignal,
  ): Promise<{ registers: RegisterInfo[]; faults: Fault[] }> {
    const { database, witnesses, log } = this.#engine;
    const registers: RegisterInfo[] = [];
    const faults: Fault[] = [];
    const { aboveId } = floor;
    await database.transactOnce((connection) => noteFloor(database, connection, floor), signal);
    for (const key of keys) {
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
      if (recovered.layout.setLastId) this.#registers.countsOf(key).skips++;
      registers.push(infoOf(database, recovered.register));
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
    yield* found.layout.open(new RegisterTable(database, found), this.#engine, noCounts()).check(signal);
  }

  /** The register, or why it cannot be read at all. */
  async #examine(key: RegisterKey, signal: AbortSignal): Promise<Found | string> {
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
