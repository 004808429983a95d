import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { hostingAddress } from "../../scripts/addin/address";

describe("the hosting address", () => {
  test.each([
    [undefined, "https://localhost:3000/"],
    ["https://example.com", "https://example.com/"],
    [" HTTPS://Example.com:443/desk/qmc// ", "https://example.com/desk/qmc/"],
    ["https://example.com:8443/my tools", "https://example.com:8443/my%20tools/"],
  ])("%j is %s", (given, address) => expect(hostingAddress(given)).toBe(address));

  test.each([
    ["http://example.com", "HTTPS only"],
    ["example.com/qmc", "HTTPS only"],
    ["", "HTTPS only"],
    ["https://example.com/?v=2", "folder's address"],
    ["https://example.com/qmc/taskpane.html", "folder's address"],
  ])("%j is refused", (given, cause) => expect(() => hostingAddress(given)).toThrow(cause));
});

/** The real build script, in a checkout whose webpack only writes down its arguments. */
describe("the build script", () => {
  let checkout;
  function put(file, content) {
    mkdirSync(dirname(join(checkout, file)), { recursive: true });
    writeFileSync(join(checkout, file), content);
  }
  const build = (...args) =>
    spawnSync(process.execPath, [join(checkout, "scripts/build.mjs"), "addin", ...args], {
      encoding: "utf8",
    });
  const WEBPACK = "node_modules/webpack/bin/webpack.js";

  beforeEach(() => {
    checkout = mkdtempSync(join(tmpdir(), "qmc-build-"));
    for (const file of ["scripts/build.mjs", "scripts/addin/address.js"])
      cpSync(join(__dirname, "../..", file), join(checkout, file));
    put(
      WEBPACK,
      `fs = require("fs"); fs.mkdirSync("dist/addin", { recursive: true });
       fs.writeFileSync("dist/addin/built", process.argv.at(-1));`,
    );
    put("taskpane/main.tsx", "first");
  });
  afterEach(() => rmSync(checkout, { recursive: true }));

  test("builds only what is missing or stale", () => {
    expect(build().stderr).toMatch(/^Building/);
    put("docs/install.md", "no part of the add-in");
    expect(build().stderr).toMatch(/^Up to date/);
    put("taskpane/main.tsx", "second");
    expect(build().stderr).toMatch(/^Building/);
    rmSync(join(checkout, "dist"), { recursive: true });
    expect(build().stderr).toMatch(/^Building/);
  });

  test("keeps a release's address for the tests and the playground only", () => {
    build("--env", "url=https://example.com/qmc");
    put("taskpane/main.tsx", "second");
    expect(build("--keep-url").stderr).toContain(
      "Building the add-in for https://example.com/qmc/",
    );
    expect(build().stderr).toContain("Building the add-in for https://localhost:3000/");
  });

  test("names no address when it builds for the playground, which has its own", () => {
    put("scripts/build-playground.mjs", "");
    for (const state of ["Building the add-in", "Up to date: the add-in"]) {
      const { stderr } = build("playground", "--keep-url");
      expect([stderr.includes(state), stderr.includes("://")]).toEqual([true, false]);
    }
  });

  test("fails when a part does, and tries again the next time", () => {
    put(WEBPACK, "process.exit(1)");
    for (const { status, stderr } of [build(), build()])
      expect([status, stderr]).toEqual([1, expect.stringContaining("Could not build the add-in")]);
  });

  test("says how to pass the address when npm has swallowed --env", () => {
    const { status, stderr } = build("url=https://example.com");
    expect([status, stderr]).toEqual([1, expect.stringContaining("npm run build -- --env url=")]);
  });
});
