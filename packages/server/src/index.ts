export { readNamespaces } from "./postgres/adopted/read-namespaces.js";
export { EmbeddedPostgres } from "./postgres/embedded/embedded-postgres.js";
export { openDatabase } from "./postgres/open-database.js";
export { createLog } from "./process/log.js";
export { startServer } from "./start-server.js";
export { startWorkers } from "./workers/start-workers.js";
