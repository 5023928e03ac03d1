export * from "./gen/idem/v1/admin_pb.js";
export * from "./gen/idem/v1/backup_pb.js";
export * from "./gen/idem/v1/errors_pb.js";
export * from "./gen/idem/v1/json_pb.js";
export * from "./gen/idem/v1/prefix_pb.js";
export * from "./gen/idem/v1/uri_pb.js";
