import { create } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import { checkRegisterName } from "@idem/core";
import {
  type CreateRegisterRequest,
  Kind,
  type Register,
  RegisterSchema,
  Storage,
  Syntax,
} from "../proto.js";
import { fromEnum, toEnum } from "./enums.js";
import { invalidArgument } from "./errors.js";

export interface NewRegister {
  /** 1 to 48 lower-case ASCII letters, digits, `_` and `-`. Each kind has its own names. */
  readonly name: string;
  readonly kind: "uri" | "json";
  /** What a URI register accepts: RFC 3987 (the default), RFC 3986, or any non-empty string. */
  readonly syntax?: "iri" | "uri" | "any";
  /** Gives a JSON register an index, which speeds up `query` and slows down registration. */
  readonly ginIndex?: boolean;
  /** `logged` unless given. A crash of the database empties an `unlogged` register; `distributed` needs Citus. */
  readonly storage?: "logged" | "unlogged" | "distributed";
}

/** A table of uri-register or json-register, in the server's database. The defaults are the libraries' own. */
export interface ForeignTable {
  /** As in SQL, with its schema if need be. */
  readonly name?: string;
  readonly idColumn?: string;
  readonly valueColumn?: string;
}

export interface RegisterInfo extends Omit<NewRegister, "storage"> {
  readonly storage: NonNullable<NewRegister["storage"]> | "adopted";
  readonly ginIndex: boolean;
  /** A random name for the register's ID space. */
  readonly identity: string;
  /** The table to join against in SQL, quoted and with its schema. */
  readonly table: string;
}

/** Checks a request to create a register, and fills in its defaults. */
export function readCreateRequest(
  request: Pick<CreateRegisterRequest, "name" | "kind"> & Partial<Omit<CreateRegisterRequest, "$typeName">>,
): NewRegister & Required<Pick<NewRegister, "ginIndex" | "storage">> {
  const { name, ginIndex = false } = request;
  const storage = fromEnum<RegisterInfo["storage"]>(Storage, request.storage || Storage.LOGGED);
  if (!storage || storage === "adopted")
    throw invalidArgument("storage: must be STORAGE_LOGGED, STORAGE_UNLOGGED or STORAGE_DISTRIBUTED");
  const fault = checkRegisterName(name);
  if (fault) throw invalidArgument(`name: ${fault}`);
  const kind = fromEnum<NewRegister["kind"]>(Kind, request.kind);
  if (!kind) throw invalidArgument("kind: must be KIND_URI or KIND_JSON");
  if (kind === "json") {
    if (request.syntax) throw invalidArgument("syntax: only a URI register has one");
    return { name, kind, ginIndex, storage };
  }
  if (ginIndex) throw invalidArgument("gin_index: only a JSON register can have one");
  const syntax = fromEnum<NonNullable<NewRegister["syntax"]>>(Syntax, request.syntax || Syntax.IRI);
  if (!syntax) throw invalidArgument("syntax: must be SYNTAX_IRI, SYNTAX_URI or SYNTAX_ANY");
  return { name, kind, syntax, ginIndex, storage };
}

export function toRegisterMessage(register: NewRegister | RegisterInfo): Register {
  const { kind, syntax = "unspecified", storage = "unspecified" } = register;
  return create(RegisterSchema, {
    ...register,
    kind: toEnum(Kind, kind),
    syntax: toEnum(Syntax, syntax),
    storage: toEnum(Storage, storage),
  });
}

export function fromRegisterMessage({
  $typeName,
  $unknown,
  kind,
  syntax,
  storage,
  ...rest
}: Register): RegisterInfo {
  return {
    ...rest,
    kind: fromEnum(Kind, kind) ?? "uri",
    syntax: fromEnum(Syntax, syntax),
    storage: fromEnum(Storage, storage) ?? "logged",
  };
}

export function noSuchRegister(kind: NewRegister["kind"], name: string): ConnectError {
  const fault = checkRegisterName(name);
  const remedy = `create it with \`idem registers create ${name} --kind ${kind}\``;
  return new ConnectError(
    fault ? `register: ${fault}` : `there is no ${kind.toUpperCase()} register "${name}"; ${remedy}`,
    Code.NotFound,
  );
}

export function registerExists(kind: NewRegister["kind"], name: string): ConnectError {
  return new ConnectError(`the ${kind.toUpperCase()} register "${name}" exists already`, Code.AlreadyExists);
}
