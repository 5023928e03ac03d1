import { IdemError } from "../errors/idem-error.js";

/** Makes a check that all answers of one call come from one ID space. "" is an answer that needed none. */
export function sameIdentity(): (identity: string) => void {
  let first = "";
  return (identity) => {
    first ||= identity;
    if (identity === first || identity === "") return;
    throw new IdemError(
      "aborted",
      "the register was replaced during the call, so its earlier IDs are void; start again",
    );
  };
}
