import { Code } from "@connectrpc/connect";
import { invalidArgument, type RegisterInfo, refusal, type Selection } from "@idem/api";
import type { RestoreRequest } from "@idem/api/proto";
import { peek } from "@idem/core";
import { type Change, Editor, type NewRecord } from "@idem/prefixes";
import { isSameRecord } from "../prefixes/listing.js";
import { pick, picks, picksAll, readSelection } from "../registers/selection.js";
import type { Maintenance, Part, Restored } from "../storage/storage.js";
import { readBackup } from "./backup-file.js";
import { contextsFor } from "./contents.js";
import { scopesOfSelection } from "./floors.js";

export async function restore(
  maintenance: Maintenance,
  requests: AsyncIterable<RestoreRequest>,
  signal: AbortSignal,
): Promise<Restored> {
  const [first, all] = await peek(requests);
  async function* chunks(): AsyncGenerator<Uint8Array, void> {
    for await (const { chunk } of all) yield chunk;
  }
  const { exact = false, aboveId = 0n } = first ?? {};
  if (exact && aboveId > 0n)
    throw invalidArgument(
      "an exact restore skips nothing, so it takes no ID to go above; give one of the two",
    );
  const selection = readSelection(first?.registers);
  const options = { exact, aboveId, scopes: scopesOfSelection(selection) };
  return maintenance.restore(selected(readBackup(chunks()), selection), options, signal);
}

async function* selected(parts: AsyncIterable<Part>, selection: Selection): AsyncGenerator<Part, void> {
  const seen: RegisterInfo[] = [];
  let wanted = false;
  for await (const part of parts) {
    if (part.type === "context") {
      const picked = seen.filter((register) => picks(selection, register));
      if (contextsFor(selection, picked, [part.name]).length > 0)
        yield { ...part, isForRules: !picksAll(selection) };
      continue;
    }
    if (part.type === "register") {
      seen.push(part.register);
      wanted = picks(selection, part.register);
    }
    if (wanted) yield part;
  }
  pick(selection, seen, "the backup");
}

/**
 * For a storage: what to write to restore a context. What a CURIE means decides its ID, so a context is never mixed
 * with one that differs from it. The storage must also hold each restored register against `checkPinned`.
 */
export function changeToRestore(
  { name, records, isForRules }: Part & { type: "context" },
  stored: Iterable<NewRecord>,
): Change | undefined {
  const [old, change] = [changeOf(stored), changeOf(records)];
  if (old.added.length === 0) return change;
  if (isForRules) return undefined;
  const wanted = new Map(change.added.map((record) => [record.prefix, record]));
  if (
    old.added.length === wanted.size &&
    old.added.every((record) => isSameRecord(record, wanted.get(record.prefix)))
  )
    return undefined;
  throw refusal(
    Code.AlreadyExists,
    `the context "${name}" has other prefixes here; drop it with \`idem prefixes drop ${name}\`, or leave the contexts out with --register`,
  );
}

function changeOf(records: Iterable<NewRecord>): Change {
  const editor = new Editor();
  for (const record of records) editor.store(record);
  return editor.takeChange() ?? { removed: [], added: [] };
}
