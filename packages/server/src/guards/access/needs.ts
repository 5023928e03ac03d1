import { Code, type ConnectError } from "@connectrpc/connect";
import { refusal } from "@idem/api";
import { checkRegisterName } from "@idem/core";
import { isBuiltIn, mayBeStored } from "@idem/prefixes";
import type { Right, Storage } from "@idem/service";
import { ALL, type Caller } from "./caller.js";

/** A right on one register or context, or on `ALL`. */
export interface Need {
  readonly right: Right;
  /** `rules` are the contexts that the rules of the URI register of this name have. */
  readonly on: "register" | "context" | "rules";
  readonly name: string;
  /** A built-in context is open to all, unless a call is to change it. */
  readonly unlessBuiltIn?: boolean;
  /** Waives the need. It may be costly, so it is asked only for the sake of a caller that would else be refused. */
  readonly unless?: () => boolean;
}

/** No name is this long, so a longer one can be cut here and is still no name. */
const TOO_LONG = 65;

export function onRegister(right: Right, name: string): Need {
  return { right, on: "register", name: name.slice(0, TOO_LONG) || "default" };
}

export function onContext(right: Right, name: string): Need {
  return { right, on: "context", name: name.slice(0, TOO_LONG) || "default" };
}

export function onRules(register: string, unless?: () => boolean): Need {
  return { ...onRegister("read", register), on: "rules", unless };
}

/** For contexts whose records the call uses, and does not change. */
export function through(names: readonly string[], right: Right = "read"): Need[] {
  return [...new Set(names)].map((name) => ({ ...onContext(right, name), unlessBuiltIn: true }));
}

/** Whether the grants alone meet a need. If not, `findUnmet` has the last word. */
export function isGranted(caller: Caller, { right, on, name }: Need): boolean {
  return on === "rules" ? caller.may(right, "context", ALL) : caller.may(right, on, name);
}

/** The first need that the caller does not meet. No register is looked at before the caller's right on it is known. */
export async function findUnmet(
  caller: Caller,
  needs: readonly Need[],
  storage: Storage,
): Promise<Need | undefined> {
  const open = needs.filter((need) => !isGranted(caller, need));
  for (const need of open)
    if (need.on !== "rules" && !(need.unlessBuiltIn && (await standsForBuiltIn(need.name, storage))))
      return need;
  const ruled = open.filter(({ on }) => on === "rules");
  if (ruled.length === 0) return undefined;
  const unmet = await findUnmet(caller, through(await contextsOfRules(ruled, storage)), storage);
  return unmet && !ruled.every(({ unless }) => unless?.()) ? unmet : undefined;
}

/** It is the same whether the object exists or not. */
export function denial(caller: Caller, { right, on, name }: Need): ConnectError {
  const object = name === ALL ? `all ${on}s ("*")` : `the ${on} ${JSON.stringify(name)}`;
  return refusal(
    Code.PermissionDenied,
    `this needs the right "${right}" on ${object}, which the caller "${caller.name}" does not have`,
  );
}

async function standsForBuiltIn(name: string, { contexts }: Storage): Promise<boolean> {
  return isBuiltIn(name) && !(mayBeStored(name) && (await contexts.sizes()).has(name));
}

async function contextsOfRules(needs: Need[], { registers }: Storage): Promise<readonly string[]> {
  const names = new Set(needs.map(({ name }) => name));
  const fromCatalog = async (): Promise<string[]> =>
    (await registers.list()).flatMap(({ name, contexts = [] }) =>
      names.has(name) || names.has(ALL) ? contexts : [],
    );
  const [name = ALL] = names;
  if (names.size > 1 || checkRegisterName(name)) return fromCatalog();
  // An open register costs no query. One that cannot be opened may still be backed up.
  return registers.use({ kind: "uri", name }, async ({ info }) => info.contexts ?? []).catch(fromCatalog);
}
