/** The first two are published only as ES modules. */
const TRANSFORMED_PACKAGES = "ml-levenberg-marquardt|is-any-array|@stdlib";

module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testEnvironment: "<rootDir>/test/support/environment.js",
  transform: {
    [`(\\.tsx?|/(${TRANSFORMED_PACKAGES})/.+\\.js)$`]: "<rootDir>/test/support/transform.js",
  },
  transformIgnorePatterns: [`/node_modules/(?!(${TRANSFORMED_PACKAGES})/)`],
  testSequencer: "<rootDir>/test/support/sequencer.js",
  testTimeout: 120_000,
  // Jest would leave one core idle, which of two is half the machine.
  maxWorkers: Math.max(2, require("node:os").availableParallelism() - 1),
  globalTeardown: "<rootDir>/test/browser/notice.js",
};
