const transform = {
  "(\\.tsx?|/(ml-levenberg-marquardt|is-any-array)/.+\\.js)$": [
    "@swc/jest",
    { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } },
  ],
};

module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform,
  // These two are published only as ES modules.
  transformIgnorePatterns: ["/node_modules/(?!ml-levenberg-marquardt/|is-any-array/)"],
  testTimeout: 120_000,
  globalTeardown: "<rootDir>/test/browser/notice.js",
  // Jest's sandbox makes every use of these globals a slow look-up.
  sandboxInjectedGlobals: ["Math"],
};
