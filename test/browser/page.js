import * as client from "@idem/client";
import * as prefixes from "@idem/client/prefixes";
import * as testing from "@idem/client/testing";

globalThis.sdk = { ...client, ...prefixes, ...testing };
