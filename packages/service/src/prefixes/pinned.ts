// The contexts that a register's rules name are pinned: they may grow, but what they accept keeps its URI.

import { Code } from "@connectrpc/connect";
import { type RegisterInfo, refusal, titleOf } from "@idem/api";
import {
  type BuiltInContext,
  Converter,
  findMovedInput,
  isBuiltIn,
  loadContexts,
  type NewRecord,
  quote,
} from "@idem/prefixes";
import { noSuchContext } from "./context-names.js";

export type ContextSource = BuiltInContext | Converter;

const CONSEQUENCE =
  "while it exists, no value that its contexts accept may come to have another URI, so nothing was changed";

/** The `cause` of a refusal by `checkPinned`, whose message tells of a register and of what its contexts hold. */
export class Pinned {
  /** For a caller that may not see those. */
  readonly discreetMessage = `a register's rules need this context as it is; ${CONSEQUENCE}`;

  constructor(readonly register: Pick<RegisterInfo, "kind" | "name" | "contexts">) {}
}

/** What a name stands for, given the records that are stored under it. Throws if there is no such context. */
export function sourceOf(name: string, stored: Iterable<NewRecord> | undefined): ContextSource {
  if (stored) return new Converter(stored);
  if (isBuiltIn(name)) return name;
  throw noSuchContext(name);
}

/**
 * For a storage: throws unless a register's contexts may go from one state to the next. Each lists them in the
 * register's order. `after` is absent if one of them is to be deleted.
 */
export function checkPinned(
  register: Pinned["register"],
  before: ContextSource[],
  after: ContextSource[] | undefined,
): void {
  const moved = after && findMovedInput(loadContexts(before), loadContexts(after));
  if (after && moved === undefined) return;
  const cause =
    moved === undefined
      ? "needs this context"
      : `would give values that start with ${quote(moved)} other IDs, or none`;
  const error = refusal(Code.FailedPrecondition, `${titleOf(register)} ${cause}; ${CONSEQUENCE}`);
  error.cause = new Pinned(register);
  throw error;
}
