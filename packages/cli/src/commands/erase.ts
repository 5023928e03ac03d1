import type { Client, Register, RegisterInfo } from "@idem/client";
import { connect, registerOf } from "../connection/connect.js";
import { requireRegister, titleOf } from "../connection/id-space.js";
import { findOtherRegister } from "../connection/other-register.js";
import type { Flags } from "../flags/command-flags.js";
import { inputsOf } from "../flags/inputs.js";
import { confirm } from "../terminal/confirm.js";
import { Exit } from "../terminal/exit.js";
import { FEW, firstFew, note, print, toVisible } from "../terminal/print.js";
import { Report } from "../terminal/report.js";
import { toEntries } from "../values/entries.js";
import { listHeading, listLine, readIdsToErase } from "../values/ids-to-erase.js";

/** The values of so many IDs are in memory at once. */
const IDS_A_LOOK = 5000;

interface Found {
  /** The IDs that have a value, and a line for each of the first few. */
  readonly present: bigint[];
  readonly shown: string[];
  readonly erased: bigint[];
  readonly unknown: bigint[];
}

export async function erase(args: string[], flags: Flags<"erase">): Promise<void> {
  if (flags.list && (args.length > 0 || flags.block || flags.column))
    throw new Exit("usage", "--list erases nothing, so it takes no IDs, --column or --block");
  const client = await connect(flags);
  const { admin } = client;
  const register = await requireRegister(client, flags);
  if (flags.list) return list(client, register, flags);
  // The server gives its reason for refusing that, before anybody is asked.
  if (register.storage === "adopted") await admin.erase(register, []);

  const report = new Report(["erased", "earlier", "unblocked", "unknown"], flags.json, flags.register);
  report.caution(await findOtherRegister(client, flags));
  const inputs = inputsOf(args, Boolean(flags.column));
  const blocks = await readIdsToErase(client, inputs, { ...flags, onNote: note });
  const { present, shown, erased, unknown } = await look(registerOf(client, flags), [...blocks.keys()]);
  const isToBlock = (id: bigint): boolean => blocks.get(id) === true;
  const tellUnknown = firstFew(note, "unknown IDs");
  for (const id of unknown) tellUnknown(`the ID ${id} is unknown, so there is nothing to erase or block`);
  const unblocked = await tellErased(client, register, erased, isToBlock);
  if (present.length > 0) {
    const loss = describeLoss(register, present.length, present.filter(isToBlock).length, shown);
    await confirm(loss, register.name, flags.yes, "erased");
  }

  Object.assign(report.counts, { earlier: erased.length, unblocked, unknown: unknown.length });
  await report.count(async () => {
    // An unknown ID is not sent, since by now it may have a value that nobody was shown. An erased one is, since the
    // run that erased it may have ended before all caches had let go of it.
    const sent = [...present, ...erased];
    for (const block of [true, false]) {
      const ids = sent.filter((id) => isToBlock(id) === block);
      if (ids.length > 0) report.counts.erased += (await admin.erase(register, ids, { block })).erased;
    }
  });
}

async function list({ admin }: Client, register: RegisterInfo, { json }: Flags<"erase">): Promise<void> {
  // All is read first, so that a failure leaves no list that looks whole.
  let text = json ? "" : listHeading({ ...register, register: register.name });
  for await (const { id, blocked } of admin.listErasures(register))
    text += json ? `{"id":${id},"blocked":${blocked}}\n` : listLine(id, blocked);
  await print(text);
}

async function look(register: Register<string>, all: bigint[]): Promise<Found> {
  const found: Found = { present: [], shown: [], erased: [], unknown: [] };
  for (let from = 0; from < all.length; from += IDS_A_LOOK) {
    const ids = BigInt64Array.from(all.slice(from, from + IDS_A_LOOK));
    const erased = new Set<number>();
    const entries = toEntries(
      await register.packed.resolveMany(ids, { onErased: (i) => erased.add(i) }),
      ids,
    );
    for (const [i, id] of ids.entries()) {
      if (entries.size(i) === 0) (erased.has(i) ? found.erased : found.unknown).push(id);
      else if (found.present.push(id) <= FEW)
        found.shown.push(`  ${id}\t${toVisible(entries.text(i) ?? "")}`);
    }
  }
  return found;
}

/** Gives the number of those that were to be blocked, and are not. */
async function tellErased(
  { admin }: Client,
  register: RegisterInfo,
  erased: bigint[],
  isToBlock: (id: bigint) => boolean,
): Promise<number> {
  const unblocked = new Set(erased.filter(isToBlock));
  if (unblocked.size > 0)
    for await (const { id, blocked } of admin.listErasures(register)) if (blocked) unblocked.delete(id);
  const warn = firstFew(note, "values that cannot be blocked");
  const tell = firstFew(note, "IDs that were erased already");
  for (const id of erased) {
    if (unblocked.has(id))
      warn(`warning: the ID ${id} was erased already, so its value can no longer be blocked`);
    else tell(`the ID ${id} was erased already`);
  }
  return unblocked.size;
}

function describeLoss({ kind, name }: RegisterInfo, count: number, blocked: number, shown: string[]): string {
  const values = count === 1 ? "1 value" : `${count.toLocaleString("en")} values`;
  const block = blocked > 0 ? `, and blocks ${blocked.toLocaleString("en")}` : "";
  const rest = count > shown.length ? [`  and ${(count - shown.length).toLocaleString("en")} more`] : [];
  const title = titleOf({ kind, register: name });
  return [`This erases ${values} from the ${title} for good${block}:`, ...shown, ...rest].join("\n");
}
