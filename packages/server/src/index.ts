export { createLog } from "./log/log.js";
export { EmbeddedPostgres } from "./postgres/embedded/embedded-postgres.js";
export { readNamespaces } from "./postgres/layouts/adopted/read-namespaces.js";
export { openDatabase } from "./postgres/open-database.js";
export { startServer } from "./start-server.js";
export { startWorkers } from "./workers/start-workers.js";
