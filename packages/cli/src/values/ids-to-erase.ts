// What `idem erase` reads: IDs as `idem resolve` takes them, and its own list of erasures.

import type { Client } from "@idem/client";
import { badLine, type IdSpace, parseId, type ReadListener, type Row } from "@idem/files";
import { checkIdSpaces, idSpacesOf } from "../connection/id-space.js";
import type { Flags } from "../flags/command-flags.js";
import type { Inputs } from "../flags/inputs.js";

const HEADING = /^\W*Erased from the (uri|json) register (\S+), of identity ([\w-]+) and lineage ([\w-]+)/;
const BLOCKED = /\sblocked$/;

/** A list says whose IDs it has, since in another register they would erase other values. */
export function listHeading({ kind, register, identity, lineage }: IdSpace): string {
  return `# Erased from the ${kind} register ${register}, of identity ${identity} and lineage ${lineage}\n`;
}

export function listLine(id: bigint, blocked: boolean): string {
  return blocked ? `${id}\tblocked\n` : `${id}\n`;
}

/** Each ID once, in the order of the input, and whether its value is to be blocked. */
export async function readIdsToErase(
  client: Client,
  { sources }: Inputs,
  flags: Flags<"erase"> & ReadListener,
): Promise<Map<bigint, boolean>> {
  const blocks = new Map<bigint, boolean>();
  const format = flags.column ? undefined : "lines";
  for await (const source of sources({ ...flags, kind: "uri", format, onlyValues: true })) {
    const { name, layout } = source;
    const noted = idSpacesOf(source);
    for await (const rows of source.rows) {
      for (const row of rows) {
        if (row.fault) throw badLine(name, row.line, row.fault);
        if (row.isComment) noted.push(...readHeading(row));
        for (const text of row.values.filter(Boolean)) {
          const digits = layout ? text : text.replace(BLOCKED, "").trimEnd();
          const id = parseId(digits, name, row.line);
          blocks.set(id, blocks.get(id) || flags.block || digits !== text);
        }
      }
    }
    if (!flags.ignoreIdentity) await checkIdSpaces(client, name, noted, flags);
  }
  return blocks;
}

function readHeading({ cells }: Row): IdSpace[] {
  const [, kind, register = "", identity = "", lineage = ""] = HEADING.exec(cells?.[0] ?? "") ?? [];
  return kind === "uri" || kind === "json" ? [{ kind, register, identity, lineage }] : [];
}
