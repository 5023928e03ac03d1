import type { DescMethod } from "@bufbuild/protobuf";

/** Each includes those before it. */
export const rights = ["open", "read", "write", "admin"] as const;
export type Right = (typeof rights)[number];

const rpcs: Record<Right, string> = {
  open: "Health/Check Health/Watch",
  read: `UriService/LookupUris UriService/ResolveUris UriService/ExportUris
    JsonService/LookupJson JsonService/ResolveJson JsonService/ExportJson JsonService/QueryJson
    PrefixService/LookupPrefixes PrefixService/ListPrefixes PrefixService/WatchPrefixes PrefixService/ListContexts
    PrefixService/Convert PrefixService/StreamConvert PrefixService/DiscoverNamespaces
    AdminService/ListRegisters AdminService/GetStats ServerReflection/ServerReflectionInfo`,
  write: `UriService/RegisterUris UriService/StreamRegisterUris JsonService/RegisterJson JsonService/StreamRegisterJson
    PrefixService/StorePrefixes PrefixService/AddSynonyms PrefixService/GeneratePrefixes`,
  admin: `AdminService/CreateRegister AdminService/AlterRegister AdminService/AdoptTable AdminService/CopyEntries
    AdminService/RenameRegister AdminService/DropRegister AdminService/Backup AdminService/Restore AdminService/Check
    AdminService/Recover PrefixService/RemovePrefix PrefixService/DropContext`,
};

/** Throws for an RPC that is not listed, so that a server with one does not start. */
export function rightOf(method: DescMethod): Right {
  const name = `${method.parent.name}/${method.name}`;
  const right = rights.find((candidate) => rpcs[candidate].split(/\s+/).includes(name));
  if (!right) throw new Error(`${name} has no stated right`);
  return right;
}
