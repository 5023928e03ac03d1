import { randomUUID } from "node:crypto";
import type { NewRegister, RegisterInfo } from "@idem/api";
import { badValue, rejectionOf } from "@idem/api";
import type { Rejection } from "@idem/api/proto";
import { canonicalJson, checkUri, defaultLimits, InvalidValue } from "@idem/core";

/** A register in a `Map`, with the server's rules of identity and its default limits. */
export class MemoryRegister {
  readonly info: RegisterInfo;
  readonly #ids = new Map<string, bigint>();
  readonly #values: string[] = [];

  constructor(register: NewRegister) {
    this.info = {
      ginIndex: false,
      storage: "logged",
      ...register,
      identity: randomUUID(),
      lineage: randomUUID(),
      skips: [],
      table: "",
    };
  }

  ids(
    texts: string[],
    skipInvalid: boolean,
    create: boolean,
    toUri = (text: string): string => text,
  ): IdResponse {
    const { kind, syntax = "iri", identity } = this.info;
    const rejections: Rejection[] = [];
    const values = texts.map((text, index) => {
      try {
        return kind === "uri"
          ? checkUri(toUri(text), syntax, defaultLimits)
          : canonicalJson(text, defaultLimits);
      } catch (error) {
        if (!(error instanceof InvalidValue)) throw error;
        if (!skipInvalid) throw badValue(kind === "uri" ? "uris" : "documents", rejectionOf(index, error));
        rejections.push(rejectionOf(index, error));
        return "";
      }
    });
    const ids = values.map((value) => {
      if (create && value !== "" && !this.#ids.has(value))
        this.#ids.set(value, BigInt(this.#values.push(value)));
      return this.#ids.get(value) ?? 0n;
    });
    return { ids, rejections, identity, generation: "" };
  }

  get size(): number {
    return this.#values.length;
  }

  resolve(ids: bigint[]): Page {
    return { ids, values: ids.map((id) => this.#values[Number(id) - 1] ?? ""), identity: this.info.identity };
  }

  /** The entries after an ID that `keep` accepts. */
  after(afterId: bigint, keep: (value: string) => boolean = () => true): Page {
    return this.resolve([...this.#ids].flatMap(([value, id]) => (id > afterId && keep(value) ? [id] : [])));
  }
}

export interface Page {
  ids: bigint[];
  values: string[];
  identity: string;
}
interface IdResponse {
  ids: bigint[];
  rejections: Rejection[];
  identity: string;
  generation: string;
}
