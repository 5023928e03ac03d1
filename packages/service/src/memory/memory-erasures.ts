import type { Batch } from "@idem/core";
import type { Erasure, Erasures } from "../storage/storage.js";

export class MemoryErasures implements Erasures {
  readonly all: Erasure[] = [];

  async after(count: number, limit: number): Promise<Erasure[]> {
    return this.all.slice(count, count + limit);
  }

  async among(ids: BigInt64Array): Promise<Set<bigint>> {
    const erased = new Set(this.all.map(({ id }) => id));
    return new Set(ids.filter((id) => erased.has(id)));
  }

  async findBlocked(values: Batch): Promise<number[]> {
    const blocked = new Set(this.all.map(({ hash }) => hash).filter(Boolean));
    const hashes = blocked.size > 0 ? await Promise.all(values.texts().map(hashOf)) : [];
    return hashes.flatMap((hash, i) => (blocked.has(hash) ? [i] : []));
  }
}

export async function hashOf(value: string): Promise<string> {
  const digest = new Uint8Array(
    await crypto.subtle.digest("SHA-256", new TextEncoder().encode(value)),
    0,
    16,
  );
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
