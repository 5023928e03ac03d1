// The generated messages and services, for `createClient` of @connectrpc/connect.
export * from "@idem/api/proto";
