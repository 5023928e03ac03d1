import type { RegisterInfo } from "@idem/api";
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

/** One time that a register skipped ahead. This is part of the stored format. */
export interface StoredSkip {
  readonly time: string;
  readonly cause: string;
  readonly toId: string;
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
    /** Of a register that is not adopted, the column may have a fence instead; see `fence.ts`. */
    adopted: Generated<Adopted | null>;
    layout: "rows" | "blocks";
    /** Of blocks: the key of their hashes. It is new whenever the table is filled anew. */
    hash_key: string | null;
    /** Its rules. */
    contexts: string[] | null;
    normalize: "url" | null;
    /** How many rows of `erasures` are its own. */
    erased: Generated<number>;
    lineage: Generated<string>;
    /** New whenever servers must read this row again. */
    generation: Generated<string>;
    /** Where the table was when Idem last looked; see `originOf`. */
    origin: Generated<string | null>;
    /** New IDs must be above this one. */
    floor_id: Generated<string>;
    skips: Generated<StoredSkip[]>;
    /** The register stands in for one that is yet to be restored, and must give out no ID. */
    awaits_restore: Generated<boolean>;
    /** When it was last restored or recovered. */
    repaired_at: Generated<Date | null>;
  };
  /** Rows are only added. The highest ID of a scope counts. */
  floors: { scope: string; floor_id: string };
  /** Tables that a restore has filled, and whose registers it has not committed yet, or never did. */
  unclaimed_tables: { kind: Kind; name: string; table_oid: string };
  prefix_contexts: { name: string; version: Generated<string> };
  prefix_records: { context: string; prefix: string; namespace: string; pattern: string | null };
}
