// The direction of imports, types included. Each list goes from the top down, and nothing imports from above.

/** What each package may import of the others. */
const packages = {
  cli: ["server", "client", "files", "prefixes", "core"],
  server: ["console", "service", "api", "prefixes", "core", "migrations"],
  console: ["client", "prefixes"],
  client: ["service", "api", "prefixes", "core"],
  files: ["prefixes", "core"],
  service: ["api", "prefixes", "core"],
  api: ["prefixes", "core"],
  prefixes: [],
  core: [],
};

/** The folders within a folder. Files that lie beside them count as the top. */
const layers = {
  "cli/src": "program commands statements values contexts connection flags terminal",
  "files/src": "mirror output source entries prefix-maps parquet rdf table json text bytes errors",
  "server/src":
    "workers listener guards endpoints storage postgres telemetry blocks siblings http settings log",
  "server/src/storage": "admin contexts registers",
  "server/src/postgres":
    "upgrade recovery lifecycle layouts table catalog contexts database pool embedded errors",
  "server/src/postgres/layouts": "blocks adopted rows keyed",
  "client/src": "admin contexts registers batches transports calls errors",
  "console/src": "views parts state",
  "service/src": "handlers memory backup registers prefixes storage",
};

const rule = (name, from, to) => ({ name, severity: "error", from, to });

const betweenPackages = Object.entries(packages).map(([name, allowed]) =>
  rule(
    `${name} imports only ${allowed.join(", ") || "itself"}`,
    { path: `^packages/${name}/` },
    {
      path: "^(packages|migrations)/",
      pathNot: `^(packages/)?(${[name, ...allowed].join("|")})/`,
    },
  ),
);

const betweenFolders = Object.entries(layers).flatMap(([parent, list]) => {
  const [top, ...lower] = list.split(" ");
  return lower.map((folder, i) =>
    rule(
      "imports point down",
      { path: `^packages/${parent}/${folder}/` },
      { path: `^packages/${parent}/((${[top, ...lower.slice(0, i)].join("|")})/|[^/]+$)` },
    ),
  );
});

export default {
  forbidden: [
    ...betweenPackages,
    ...betweenFolders,
    rule("no circle of files", {}, { circular: true }),
    rule(
      "SQL is in the server's postgres folder",
      { pathNot: "^packages/server/src/postgres/" },
      { path: "node_modules/(pg|pg-[^/]+|kysely)/" },
    ),
    rule(
      "what the SDK stands on runs without Node",
      { path: "^packages/(core|api|service)/" },
      { dependencyTypes: ["core"] },
    ),
  ],
  options: {
    parser: "swc",
    exclude: "\\.test\\.ts$",
    // The cruiser cannot parse JSX, so it sees what imports a view or a part, but not what those import.
    doNotFollow: "node_modules|/dist/|\\.tsx$",
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default"] },
  },
};
