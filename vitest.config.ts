import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

const integration = {
  globalSetup: "test/support/global-setup.ts",
  testTimeout: 120_000,
  hookTimeout: 120_000,
  // Node loads the built packages itself, and once for all the files of a worker. Else that takes minutes.
  server: { deps: { external: [/\/dist\//] } },
  isolate: false,
};

/** Vitest starts the largest files first. But some small ones take long, and would run alone at the end. */
class SlowFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) =>
      /test.(admin-contract|backup|blocks|lease|manage|restore)[^/]*$/.test(moduleId);
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

export default defineConfig({
  test: {
    // Tests often wait for a process or a lease, so there are more workers than a small machine has cores.
    maxWorkers: 4,
    sequence: { sequencer: SlowFirst },
    projects: [
      {
        test: {
          ...integration,
          name: "default",
          include: ["packages/*/src/**/*.test.ts", "test/*.test.ts", "test/fuzz/*.test.ts"],
          exclude: ["test/faults.test.ts"],
        },
      },
      { test: { ...integration, name: "faults", include: ["test/faults.test.ts", "test/faults/*.test.ts"] } },
      { test: { ...integration, name: "conformance", include: ["test/conformance/*.test.ts"] } },
      { test: { ...integration, name: "browser", include: ["test/browser/*.test.ts"] } },
      {
        test: {
          ...integration,
          name: "toolchains",
          include: ["test/toolchains/*.test.ts"],
          testTimeout: 900_000,
        },
      },
      {
        test: {
          ...integration,
          name: "packages",
          include: ["test/packages/*.test.ts"],
          testTimeout: 900_000,
        },
      },
    ],
  },
});
