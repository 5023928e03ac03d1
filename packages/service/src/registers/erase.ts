import { Code } from "@connectrpc/connect";
import { checkBatchSize, type RegisterInfo, refusal, titleOf } from "@idem/api";
import type { EraseRequest } from "@idem/api/proto";
import type { Limits } from "../storage/limits.js";
import type { Erasure, Erasures, Storage } from "../storage/storage.js";
import { readCreateRequest } from "./names.js";

export const ERASURES_A_PAGE = 10_000;

export async function erase(
  { maintenance, registers }: Storage,
  request: EraseRequest,
  limits: Limits,
  signal: AbortSignal,
): Promise<{ erased: bigint; unknownIds: bigint[] }> {
  const { kind, name } = readCreateRequest({ name: request.name, kind: request.kind });
  checkBatchSize(request.ids.length, limits.maxBatchValues);
  const ids = BigInt64Array.from(new Set(request.ids)).sort();
  const check = (info: RegisterInfo): void => {
    if (request.identity && request.identity !== info.identity)
      throw refusal(
        Code.FailedPrecondition,
        `${titleOf(info)} has another identity now, and nothing was erased`,
      );
  };
  const erased = await maintenance.erase({ kind, name }, { ids, block: request.block, check }, signal);
  if (erased === ids.length) return { erased: BigInt(erased), unknownIds: [] };
  const gone = await registers.use({ kind, name }, ({ erasures }) => erasures.among(ids, signal));
  return { erased: BigInt(erased), unknownIds: [...ids].filter((id) => !gone.has(id)) };
}

/** All erasures after the first `from`. */
export async function* inErasurePages(
  erasures: Pick<Erasures, "after">,
  from: number,
  signal: AbortSignal,
): AsyncGenerator<Erasure[], void> {
  for (let count = from; ; count += ERASURES_A_PAGE) {
    const page = await erasures.after(count, ERASURES_A_PAGE, signal);
    if (page.length > 0) yield page;
    if (page.length < ERASURES_A_PAGE) return;
  }
}
