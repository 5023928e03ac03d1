import { matching, oneOf, type SettingTable, toggle } from "@idem/server/settings";

export const clientFlags = {
  url: {
    type: matching("url", /^https?:\/\/[^\s@]+$/, "an http:// or https:// URL"),
    default: "http://127.0.0.1:4336",
    help: "the server",
  },
} as const satisfies SettingTable;

const kind = { type: oneOf("uri", "json"), default: "uri", help: "what the register holds" } as const;

export const ingestFlags = {
  kind,
  register: { type: matching("name", /./, "a name"), default: "default", help: "the register" },
  ...clientFlags,
} as const satisfies SettingTable;

export const createRegisterFlags = {
  kind,
  syntax: {
    type: oneOf("iri", "uri", "any"),
    help: "what a URI register accepts: RFC 3987 (the default), RFC 3986, or any string",
  },
  ginIndex: { type: toggle, default: "false", help: "index a JSON register for containment queries" },
  ...clientFlags,
} as const satisfies SettingTable;
