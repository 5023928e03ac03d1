import { toOneLine } from "../input/read-json.js";
import { toField } from "./report.js";

/** `id<TAB>value`, or the same as a JSON object. What is unknown is empty, or null. */
export function entryLine(
  id: bigint | undefined,
  value: string | undefined,
  kind: "uri" | "json",
  json: boolean,
): string {
  const text =
    value === undefined
      ? ""
      : kind === "json"
        ? toOneLine(value)
        : json
          ? JSON.stringify(value)
          : toField(value);
  return json ? `{"id":${id ?? null},"value":${text || null}}\n` : `${id ?? ""}\t${text}\n`;
}
