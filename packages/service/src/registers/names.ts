import {
  fromEnum,
  fromRulesMessage,
  hasRules,
  invalidArgument,
  type NewRegister,
  noSuchRegister,
  type RegisterInfo,
  type RegisterKey,
} from "@idem/api";
import { type CreateRegisterRequest, Kind, Layout, Storage, Syntax } from "@idem/api/proto";
import { checkRegisterName } from "@idem/core";
import { readNames } from "../prefixes/context-names.js";
import { onlyForRows, readLayout } from "./layouts.js";

export const NOT_FOR_TERMS =
  "a register of terms cannot normalise URLs, since RDF tells IRIs apart by their fragments";

/** The register that a request names. */
export function keyOf(kind: RegisterKey["kind"], name: string): RegisterKey {
  if (checkRegisterName(name || "default")) throw noSuchRegister(kind, name);
  return { kind, name: name || "default" };
}

/** The register that each kind always has. */
export function defaultRegister(kind: RegisterKey["kind"]): NewRegister {
  return { kind, name: "default", syntax: kind === "uri" ? "iri" : undefined };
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
  const layout = readLayout(request.layout || Layout.ROWS);
  const misfit = layout === "blocks" && onlyForRows({ storage, ginIndex });
  if (misfit) throw invalidArgument(`layout: a register of blocks cannot ${misfit}; give it --layout rows`);
  const rules = fromRulesMessage(request.rules);
  if (request.rules?.normalize && !rules.normalize)
    throw invalidArgument("normalize: must be NORMALIZATION_URL");
  if (kind === "json") {
    if (request.syntax) throw invalidArgument("syntax: only a URI register has one");
    if (hasRules(rules)) throw invalidArgument("rules: only a URI register has them");
    return { name, kind, ginIndex, storage, layout };
  }
  if (ginIndex) throw invalidArgument("gin_index: only a JSON register can have one");
  const syntax = fromEnum<NonNullable<NewRegister["syntax"]>>(Syntax, request.syntax || Syntax.IRI);
  if (!syntax) throw invalidArgument("syntax: must be SYNTAX_IRI, SYNTAX_URI, SYNTAX_ANY or SYNTAX_TERM");
  if (syntax === "term" && rules.normalize) throw invalidArgument(`normalize: ${NOT_FOR_TERMS}`);
  const contexts = rules.contexts && { contexts: readNames(rules.contexts) };
  return { name, kind, syntax, ginIndex, storage, layout, ...rules, ...contexts };
}
