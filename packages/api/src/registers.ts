import { create } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import { checkRegisterName } from "@idem/core";
import { fromEnum, toEnum } from "./enums.js";
import {
  Kind,
  Layout,
  Normalization,
  type Register,
  RegisterSchema,
  type Rules,
  Storage,
  Syntax,
} from "./proto.js";

export interface NewRegister {
  /** 1 to 48 lower-case ASCII letters, digits, `_` and `-`. Each kind has its own names. */
  readonly name: string;
  readonly kind: "uri" | "json";
  /** What a URI register accepts: RFC 3987 (the default), RFC 3986, any non-empty string, or any term of RDF. */
  readonly syntax?: "iri" | "uri" | "any" | "term";
  /** Gives a JSON register an index, which speeds up `query` and slows down registration. */
  readonly ginIndex?: boolean;
  /** `logged` unless given. A crash of the database empties an `unlogged` register; `distributed` needs Citus. */
  readonly storage?: "logged" | "unlogged" | "distributed";
  /** `rows` unless given. `blocks` are faster and smaller, have no gaps, and take memory in every server. */
  readonly layout?: "rows" | "blocks";
  /** A rule of a URI register: the server expands CURIEs and standardises URIs through these, for every caller. */
  readonly contexts?: readonly string[];
  /** A rule of a URI register: the server gives all spellings of a URL one ID, and drops the fragment. */
  readonly normalize?: "url";
}

export type RegisterKey = Pick<NewRegister, "kind" | "name">;

/** A table of uri-register or json-register, in the server's database. The defaults are the libraries' own. */
export interface ForeignTable {
  /** As in SQL, with its schema if need be. */
  readonly name?: string;
  readonly idColumn?: string;
  readonly valueColumn?: string;
}

export interface RegisterInfo extends Omit<NewRegister, "storage"> {
  readonly storage: NonNullable<NewRegister["storage"]> | "adopted";
  readonly layout: NonNullable<NewRegister["layout"]>;
  readonly ginIndex: boolean;
  /** A random name for the register's ID space. It changes when IDs were lost. */
  readonly identity: string;
  /** A random name that stays through renames, restores and recoveries. */
  readonly lineage: string;
  /** The last times that the register may have gone back in time, and so went on above `toId`. Oldest first. */
  readonly skips: readonly { readonly time: string; readonly cause: string; readonly toId: string }[];
  /** The table to join against in SQL, quoted and with its schema. */
  readonly table: string;
  /** How many of its IDs were erased, if any. */
  readonly erased?: number;
}

/** Picks registers. With neither part it picks all. */
export interface Selection {
  readonly registers?: readonly string[];
  readonly kind?: NewRegister["kind"];
}

/** Something that is wrong with a register. The message says what to do. */
export interface Fault {
  readonly register: string;
  readonly kind: NewRegister["kind"];
  readonly message: string;
}

export function toRegisterMessage(register: NewRegister | RegisterInfo): Register {
  const { kind, syntax = "unspecified", storage = "unspecified", layout = "unspecified" } = register;
  const { contexts = [], normalize = "unspecified" } = register;
  return create(RegisterSchema, {
    ...register,
    rules: hasRules(register)
      ? { contexts: [...contexts], normalize: toEnum(Normalization, normalize) }
      : undefined,
    erased: BigInt(("erased" in register && register.erased) || 0),
    kind: toEnum(Kind, kind),
    syntax: toEnum(Syntax, syntax),
    storage: toEnum(Storage, storage),
    layout: toEnum(Layout, layout),
    skips: "skips" in register ? register.skips.map((skip) => ({ ...skip, toId: BigInt(skip.toId) })) : [],
  });
}

export function fromRegisterMessage({
  $typeName,
  $unknown,
  kind,
  syntax,
  storage,
  layout,
  skips,
  rules,
  erased,
  ...rest
}: Register): RegisterInfo {
  return {
    ...rest,
    ...fromRulesMessage(rules),
    ...(erased > 0n && { erased: Number(erased) }),
    kind: fromEnum(Kind, kind) ?? "uri",
    syntax: fromEnum(Syntax, syntax),
    storage: fromEnum(Storage, storage) ?? "logged",
    layout: fromEnum(Layout, layout) ?? "rows",
    skips: skips.map(({ time, cause, toId }) => ({ time, cause, toId: String(toId) })),
  };
}

/** A rule that it lacks is left out. */
export function fromRulesMessage(rules: Rules | undefined): Pick<NewRegister, "contexts" | "normalize"> {
  const normalize = rules && fromEnum<"url">(Normalization, rules.normalize);
  return { ...(rules?.contexts.length ? { contexts: rules.contexts } : {}), ...(normalize && { normalize }) };
}

export function hasRules({ contexts, normalize }: Pick<NewRegister, "contexts" | "normalize">): boolean {
  return Boolean(contexts?.length || normalize);
}

/** For messages. */
export function titleOf({ kind, name }: RegisterKey): string {
  return `the ${kind.toUpperCase()} register "${name}"`;
}

export function noSuchRegister(kind: NewRegister["kind"], name: string): ConnectError {
  const fault = checkRegisterName(name);
  const flag = kind === "uri" && name === "terms" ? "--syntax term" : `--kind ${kind}`;
  const remedy = `create it with \`idem registers create ${name} ${flag}\``;
  return new ConnectError(
    fault ? `register: ${fault}` : `there is no ${kind.toUpperCase()} register "${name}"; ${remedy}`,
    Code.NotFound,
  );
}

/** `takesOver` is for a call that would have taken the name of a register that has given out no ID. */
export function registerExists(kind: NewRegister["kind"], name: string, takesOver = false): ConnectError {
  const cause = takesOver ? "exists already, and has given out IDs" : "exists already";
  const remedy = `\`idem registers rename ${name} NEW --kind ${kind}\` or \`idem registers drop\` frees its name`;
  return new ConnectError(
    `the ${kind.toUpperCase()} register "${name}" ${cause}; ${remedy}`,
    Code.AlreadyExists,
  );
}
