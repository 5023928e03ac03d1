// What an administrator does with the list of registers. Each function runs within `Registers.edit`.

import { Code } from "@connectrpc/connect";
import {
  type ForeignTable,
  hasRules,
  type NewRegister,
  noSuchRegister,
  type RegisterInfo,
  type RegisterKey,
  refusal,
  registerExists,
  titleOf,
} from "@idem/api";
import { isWider } from "@idem/core";
import type { CatalogEditor } from "../storage/storage.js";
import { onlyForRows } from "./layouts.js";
import { defaultRegister, NOT_FOR_TERMS } from "./names.js";

export async function createRegister(catalog: CatalogEditor, register: NewRegister): Promise<RegisterInfo> {
  if (!(await catalog.create(register))) throw registerExists(register.kind, register.name);
  return find(catalog, register);
}

export async function adoptTable(
  catalog: CatalogEditor,
  register: NewRegister,
  table: ForeignTable,
): Promise<RegisterInfo> {
  checkSameRules(await catalog.find(register), register);
  if (!(await catalog.adopt(register, table))) throw registerExists(register.kind, register.name, true);
  return find(catalog, register);
}

export async function alterRegister(
  catalog: CatalogEditor,
  key: RegisterKey,
  { storage, syntax }: Pick<NewRegister, "storage" | "syntax">,
): Promise<RegisterInfo> {
  const old = await find(catalog, key);
  if (syntax && old.syntax && !isWider(syntax, old.syntax)) {
    throw refusal(
      Code.FailedPrecondition,
      `${titleOf(key)} has the syntax ${old.syntax}, which can only be widened: ${syntax} would refuse values that it may hold, or give them other IDs`,
    );
  }
  if (syntax === "term" && old.normalize) throw refusal(Code.FailedPrecondition, NOT_FOR_TERMS);
  const misfit = old.layout === "blocks" && onlyForRows({ storage });
  if (misfit) {
    throw refusal(
      Code.FailedPrecondition,
      `a register of blocks cannot ${misfit}; first run \`idem registers alter ${key.name} --kind ${key.kind} --layout rows\``,
    );
  }
  const isPossible = old.storage === "logged" || (old.storage === "unlogged" && storage === "logged");
  if (storage && storage !== old.storage && !isPossible)
    throw refusal(Code.FailedPrecondition, `the register is ${old.storage}, and cannot be made ${storage}`);
  await catalog.alter(key, { storage, syntax });
  return find(catalog, key);
}

export async function renameRegister(
  catalog: CatalogEditor,
  key: RegisterKey,
  target: RegisterKey,
): Promise<RegisterInfo> {
  const old = await find(catalog, key);
  if (target.name === key.name) return old;
  // `default` cannot be dropped out of the way, so it gives way while it is unused.
  const isDefault = target.name === "default";
  if (isDefault) checkSameRules(await catalog.find(target), old);
  const isFree = isDefault ? await catalog.freeName(target) : !(await catalog.find(target));
  if (!isFree) throw registerExists(target.kind, target.name, isDefault);
  await catalog.rename(key, target.name);
  if (key.name === "default") await catalog.create(defaultRegister(key.kind));
  return find(catalog, target);
}

/** With an `identity`, only if the register still has that. */
export async function dropRegister(
  catalog: CatalogEditor,
  key: RegisterKey,
  identity: string,
): Promise<void> {
  const old = await find(catalog, key);
  if (identity && identity !== old.identity)
    throw refusal(Code.FailedPrecondition, `${titleOf(key)} has another identity now, and was not dropped`);
  await catalog.drop(key);
  if (key.name === "default") await catalog.create(defaultRegister(key.kind));
}

type Rules = Pick<NewRegister, "contexts" | "normalize">;

/** Throws if a register's rules would be lost, were another to take its place while it is unused. */
export function checkSameRules(old: (RegisterKey & Rules) | undefined, next: Rules): void {
  const spell = ({ contexts = [], normalize }: Rules): string => `${contexts} ${normalize}`;
  if (!old || !hasRules(old) || spell(old) === spell(next)) return;
  throw refusal(
    Code.AlreadyExists,
    `${titleOf(old)} exists already, with rules that would be lost; drop it, or fill it with \`idem registers copy\``,
  );
}

async function find(catalog: CatalogEditor, key: RegisterKey): Promise<RegisterInfo> {
  const register = await catalog.find(key);
  if (!register) throw noSuchRegister(key.kind, key.name);
  return register;
}
