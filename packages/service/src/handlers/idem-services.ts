import type { Limits } from "../storage/limits.js";
import type { Storage } from "../storage/storage.js";
import { adminService } from "./admin-service.js";
import { jsonService } from "./json-service.js";
import { prefixService } from "./prefix-service.js";
import type { Service } from "./service.js";
import { uriService } from "./uri-service.js";

/** Idem's whole API over a storage. */
export function idemServices(storage: Storage, limits: Limits): Service[] {
  return [uriService, jsonService, prefixService, adminService].map((make) => make(storage, limits));
}
