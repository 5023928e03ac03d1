import { Code } from "@connectrpc/connect";
import { refusal } from "@idem/api";
import { Batch, greatest } from "@idem/core";
import { LAST_ID } from "@idem/service";
import type { BlockFormat, BlockHead, NewBlock } from "./block.js";
import { cutBlocks } from "./block.js";
import { ABSENT, HashIndex } from "./hash-index.js";
import { IdRuns } from "./id-runs.js";
import type { LogIndex } from "./log-index.js";

/** What one commit would add to a log, and the answer if it does. */
export interface Append {
  /** The block that must be the log's last. */
  readonly after: BlockHead | undefined;
  /** New IDs go on after this one. */
  readonly lastId: bigint;
  /** How many values are new. */
  readonly count: number;
  /** Where each of them first is among the values that were asked for. */
  readonly firstPlaces: Uint32Array;
  readonly blocks: readonly NewBlock[];
  /** The ID of each value that was asked for. They are tentative, and are kept nowhere else. */
  readonly ids: BigInt64Array;
  /** Gives those hashed values that are new here their IDs, for the next plan. */
  find(values: Batch): void;
}

/**
 * Numbers the hashed values that an index lacks, in their order, from above its highest ID and `floor`. With `previous`,
 * which was planned on the same index and may yet fail, the plan follows that one, and fits the log only if that does.
 */
export function planAppend(
  format: BlockFormat,
  index: LogIndex,
  values: Batch,
  floor: bigint,
  previous?: Append,
): Append {
  const answer = new Batch(values.bytes, values.starts, values.ends, values.ids.slice());
  answer.hashes = values.hashes;
  index.find(answer, { tentative: true });
  previous?.find(answer);
  const missing = answer.unanswered();

  const after = previous?.blocks.at(-1) ?? index.last;
  const lastId = previous ? previous.lastId + BigInt(previous.count) : greatest(index.highestId, floor);
  const newIds = new IdRuns();
  newIds.note(0, lastId + 1n);
  const seen = new HashIndex(1);
  seen.expected = missing.length * 2;
  const firstPlaces = new Uint32Array(missing.length);
  for (let i = 0; i < missing.length; i++) {
    const place = missing[i] as number;
    const next = seen.size;
    const number = seen.add(values.hashes, place);
    if (number === next) firstPlaces[number] = place;
    newIds.giveId(number, answer, place);
  }
  if (lastId + BigInt(seen.size) > LAST_ID)
    throw refusal(Code.ResourceExhausted, "the register has run out of IDs");

  const entries = values.pick(firstPlaces.subarray(0, seen.size));
  for (let number = 0; number < entries.length; number++) newIds.giveId(number, entries, number);
  const find = (others: Batch): void => {
    for (let i = 0; i < others.length; i++) {
      const number = others.hasId(i) ? ABSENT : seen.find(others.hashes, i);
      if (number !== ABSENT) newIds.giveId(number, others, i);
    }
  };
  return {
    after,
    lastId,
    count: entries.length,
    firstPlaces,
    blocks: cutBlocks(format, entries, after),
    ids: answer.ids,
    find,
  };
}
