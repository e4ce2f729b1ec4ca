import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{test,bench}/**/*.test.ts"],
    // These tests install from the registry. Run them with `npm run test:package`.
    exclude: ["test/package/**"],
    // The default leaves one core idle, which is half of a small CI machine.
    maxWorkers: "100%",
    // Only detects hangs. Speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    env: {
      AWS_EC2_METADATA_DISABLED: "true",
      AWS_ACCESS_KEY_ID: "dummy",
      AWS_SECRET_ACCESS_KEY: "dummy",
      AWS_REGION: "eu-west-1",
      // A client without an explicit endpoint fails on a closed loopback port.
      AWS_ENDPOINT_URL: "http://127.0.0.1:9",
    },
  },
});
