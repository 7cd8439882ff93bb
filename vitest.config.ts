import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** The slow suites, whose files end in `.NAME.ts`. `npm run test:NAME` runs one, and `npm test` none. */
const SUITES = ["slow", "chaos", "browser", "package"];
/** These mock the AWS SDK, or need a sandbox with nobody else in it. */
const APART = ["cli", "infra", "platform", "sandbox", "package"];

export default defineConfig(({ mode }) => {
  const ending = SUITES.includes(mode) ? mode : "test";
  const apart = APART.map((folder) => `test/${folder}/**/*.${ending}.ts`);
  const common = {
    // A sandbox often waits, so two cores have room for three files. Three browsers can starve a function past its timeout.
    maxWorkers: Math.max(ending === "browser" ? 2 : 3, availableParallelism() - 1),
    // Scenarios run on a held clock, so these only stop one that is stuck.
    testTimeout: ending === "test" ? 120_000 : 300_000,
    hookTimeout: 60_000,
    // No test may reach AWS, whatever credentials this machine has.
    env: {
      AWS_ACCESS_KEY_ID: "test",
      AWS_SECRET_ACCESS_KEY: "test",
      AWS_REGION: "us-east-1",
      AWS_ENDPOINT_URL: "http://127.0.0.1:9",
      AWS_EC2_METADATA_DISABLED: "true",
      AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: "true",
    },
  };
  return {
    test: {
      globalSetup: mode === "package" ? [] : "test/support/build.ts",
      projects: [
        // A worker's files share its modules, and so one warm sandbox. A cold one costs as much as five scenarios.
        { test: { ...common, name: "together", include: [`test/**/*.${ending}.ts`], exclude: apart, isolate: false } },
        { test: { ...common, name: "apart", include: apart } },
      ],
    },
  };
});
