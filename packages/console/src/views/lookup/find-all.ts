// All that the server knows of a text. Nothing here writes.

import { type Client, IdemError, type RegisterInfo } from "@idem/client";
import { parseId } from "../../parts/format.js";
import { listRegisters, open } from "../../state/registers.js";
import { type Spelled, spell } from "./spell.js";

/** No context can have this name. */
export const NO_CONTEXT = "-";

/** What one register says. With neither an answer nor a fault, it does not have what was asked for. */
export interface Holding<Answer> {
  readonly register: RegisterInfo;
  readonly answer?: Answer;
  /** Why the register takes no such value, or cannot be read. */
  readonly fault?: string;
}

export interface Held {
  readonly id: bigint;
  /** As it is stored, which is in canonical form. */
  readonly value: string;
}

/** The text, read as one kind of value. */
export interface Reading {
  readonly value: string;
  readonly holdings: Holding<Held>[];
}

/** A text can be read in several ways: `7` is an ID, and also JSON. */
export interface Found {
  readonly asId?: { readonly id: bigint; readonly holdings: Holding<string>[] };
  readonly asJson?: Reading;
  readonly asUri?: Reading;
  /** A literal, a blank node or a triple term of RDF. */
  readonly asTerm?: Reading;
  readonly spelled?: Spelled;
  /** The IDs that the other spellings have, by spelling. */
  readonly otherIds?: Map<string, Holding<bigint>[]>;
}

export async function findAll(
  idem: Client,
  text: string,
  context: string,
  signal: AbortSignal,
): Promise<Found> {
  const registers = await listRegisters(idem, signal);
  const ofUris = registers.filter(({ kind }) => kind === "uri");
  const read = async (value: string, among: RegisterInfo[]): Promise<Reading> => ({
    value,
    holdings: await askEach(among, async (register) => {
      const id = await open(idem, register).lookup(value, { signal });
      return id ? { id, value: (await open(idem, register).resolve(id, { signal })) ?? value } : undefined;
    }),
  });

  if (looksLikeJson(text)) {
    const id = parseId(text);
    const resolve = (register: RegisterInfo): Promise<string | undefined> =>
      open(idem, register).resolve(text, { signal });
    // `"a"` is also a literal of RDF, and any text may be in a register that checks nothing.
    const others = ofUris.filter(({ syntax }) => syntax === "any" || (syntax === "term" && text[0] === '"'));
    const ofJson = registers.filter(({ kind }) => kind === "json");
    return {
      asId: id ? { id, holdings: await askEach(registers, resolve) } : undefined,
      asJson: await read(text, ofJson),
      asUri: others.length > 0 ? await read(text, others) : undefined,
    };
  }

  if (/^("|_:|<<)/.test(text)) {
    const ofTerms = ofUris.filter(({ syntax }) => syntax === "term" || syntax === "any");
    return { asTerm: await read(text, ofTerms) };
  }
  if (context === NO_CONTEXT) return { asUri: await read(text, ofUris) };
  // As in SPARQL and Turtle, what stands in angle brackets is never a CURIE.
  if (/^<.*>$/.test(text)) return { asUri: await read(text.slice(1, -1), ofUris) };

  const spelled = await spell(idem, text, context, signal);
  const otherIds = new Map<string, Holding<bigint>[]>();
  // Lookups that are made together share a request.
  const lookups = (spelled.known?.others ?? []).map(async (other) => {
    otherIds.set(other, await askEach(ofUris, (register) => open(idem, register).lookup(other, { signal })));
  });
  const [asUri] = await Promise.all([read(spelled.uri, ofUris), ...lookups]);
  return { asUri, spelled, otherIds };
}

/** Broken JSON counts too, so that the server can say what is wrong with it. `[GO:1]` is a CURIE. */
function looksLikeJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return /^[{[]/.test(text) && !/^\[[\w.-]*:\S*\]$/.test(text);
  }
}

/** What is wrong with the value or with one register does not hide what the others say. */
function askEach<Answer>(
  registers: RegisterInfo[],
  ask: (register: RegisterInfo) => Promise<Answer | undefined>,
): Promise<Holding<Answer>[]> {
  const ownFaults = [
    "invalid_argument",
    "failed_precondition",
    "data_loss",
    "not_found",
    "permission_denied",
  ];
  return Promise.all(
    registers.map(async (register) => {
      try {
        return { register, answer: await ask(register) };
      } catch (error) {
        if (error instanceof IdemError && ownFaults.includes(error.code))
          return { register, fault: error.message };
        throw error;
      }
    }),
  );
}
