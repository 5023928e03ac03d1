import { defineConfig } from "vitest/config";

const integration = {
  globalSetup: "test/support/global-setup.ts",
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      {
        test: {
          ...integration,
          name: "default",
          include: ["packages/*/src/**/*.test.ts", "test/*.test.ts", "test/fuzz/*.test.ts"],
        },
      },
      { test: { ...integration, name: "conformance", include: ["test/conformance/*.test.ts"] } },
      { test: { ...integration, name: "browser", include: ["test/browser/*.test.ts"] } },
      { test: { ...integration, name: "toolchains", include: ["test/toolchains/*.test.ts"] } },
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
