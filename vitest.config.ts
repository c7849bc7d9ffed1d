import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/seed-fast-check.ts"],
    // The default leaves a core idle, which on two cores means one file at a time.
    maxWorkers: "100%",
    // Node parses these certificates whenever it starts, which can double the cost of each of a thousand processes.
    // Only the packaging tests, whose npm may need them, get them back.
    env: { NODE_EXTRA_CA_CERTS: "", NPM_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS ?? "" },
    // A guard against hangs on a busy machine; speed is measured in bench/, never here.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    tags: [
      {
        name: "slow",
        description: "Packaging, browser and calibration tests, and any that takes seconds: `npm run test:slow`.",
        timeout: 900_000,
      },
    ],
  },
});
