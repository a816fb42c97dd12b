module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.ts$": "<rootDir>/test/support/transform.cjs" },
  globalSetup: "<rootDir>/test/support/build.cjs",
  testTimeout: 60_000,
  // By default one core is left idle, which on two cores doubles the time.
  maxWorkers: "100%",
};
