import type { Syntax } from "@idem/core";
import type { Generated } from "kysely";

export type Kind = "uri" | "json";

/** The tables that the migrations make, for Kysely's types. */
export interface Tables {
  registers: {
    kind: Kind;
    name: string;
    identity: Generated<string>;
    syntax: Syntax | null;
    gin_index: boolean;
  };
  prefix_contexts: { name: string; version: Generated<string> };
  prefix_records: { context: string; prefix: string; namespace: string; pattern: string | null };
}
