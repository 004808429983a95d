const transform = {
  "^.+\\.tsx?$": [
    "@swc/jest",
    { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } },
  ],
};

module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform,
  testTimeout: 120_000,
  globalTeardown: "<rootDir>/test/browser/notice.js",
  // Jest's sandbox makes every use of these globals a slow look-up.
  sandboxInjectedGlobals: ["Math"],
};
