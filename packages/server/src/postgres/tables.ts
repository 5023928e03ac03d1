import type { RegisterInfo } from "@idem/client";
import type { Syntax } from "@idem/core";
import type { Generated } from "kysely";

export type Kind = "uri" | "json";

/** A table of another library. This is part of the stored format. */
export interface Adopted {
  readonly schema: string;
  readonly table: string;
  readonly id: string;
  readonly value: string;
  /** The generated column that is unique in place of the value. */
  readonly md5?: string;
}

/** The tables that the migrations make, for Kysely's types. */
export interface Tables {
  registers: {
    kind: Kind;
    name: string;
    identity: Generated<string>;
    syntax: Syntax | null;
    gin_index: boolean;
    storage: RegisterInfo["storage"];
    adopted: Generated<Adopted | null>;
  };
  prefix_contexts: { name: string; version: Generated<string> };
  prefix_records: { context: string; prefix: string; namespace: string; pattern: string | null };
}
