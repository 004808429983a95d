// Installs the package in an empty project and uses it as a user would.
// It comes from `npm pack`, or with --git from this repository's last commit, by its git URL.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const checkout = new URL("..", import.meta.url);
const { values: flags } = parseArgs({ options: { git: { type: "boolean" } } });
const npmCli = process.env.npm_execpath;
assert(npmCli, 'Run this as "npm run check:package".');
const project = mkdtempSync(join(tmpdir(), "qmc package "));
const installed = join(project, "node_modules/qmc-excel");

const FORMULA = "=QMC.ASIAN(100,100,4%,30%,1,16)";
/** To the digits that the check needs; the tests hold the accuracy. */
const PRICE = 8.1116;
const TRADE = `{ product: "asian", spot: 100, strike: 100, rate: 0.04, vol: 0.3, maturity: 1, fixings: 16 }`;

/** The README's note. Plain Monte Carlo on 2^22 paths gives 97.745, with a standard error of 0.009. */
const SCRIPT = ["IF S >= 100 THEN PAY 100 + coupon * i; STOP", "IF(S < 60, S, 100)"];
const NOTE_PRICE = 97.743;
const NOTE_FORMULA = `=QMC.PAYOFF(100,3%,25%,3,12,{"${SCRIPT.join('";"')}"},"let coupon=2")`;
const NOTE = JSON.stringify({
  product: "payoff",
  spot: 100,
  rate: 0.03,
  vol: 0.25,
  maturity: 3,
  fixings: 12,
  script: SCRIPT,
  let: { coupon: 2 },
});

/** The time limit also catches a process that idle workers keep alive. */
function node(args, { cwd = project, timeout = 60_000 } = {}) {
  const stdio = ["ignore", "pipe", "inherit"];
  return execFileSync(process.execPath, args, { cwd, timeout, stdio, encoding: "utf8" });
}
const npm = (args, cwd) => node([npmCli, ...args], { cwd, timeout: 900_000 });
const qmc = (...args) => npm(["exec", "--offline", "--no", "--", "qmc", ...args]);

function imported(trade) {
  const program = `import { price } from "qmc-excel"; console.log((await price(${trade})).price);`;
  return node(["--input-type=module", "-e", program]);
}

function required(formula) {
  const cells = `require("qmc-excel").evaluate(${JSON.stringify(formula)})`;
  return node(["-e", `${cells}.then(([[price]]) => console.log(price));`]);
}

function assertPrice(output, price) {
  assert(Math.abs(Number(output) - price) < 1e-3, `Expected ${price}, and got ${output}`);
}

async function step(name, action) {
  await action();
  console.log(`ok  ${name}`);
}

function pack() {
  npm(["pack", "--silent", "--pack-destination", project], fileURLToPath(checkout));
  return join(project, readdirSync(project)[0]);
}

function checkFiles() {
  const listed = (folder) => readdirSync(join(installed, folder)).sort();
  const top = listed(".").filter((name) => !["node_modules", "README.md"].includes(name));
  assert.deepEqual(top, ["LICENSE", "dist", "docs", "package.json"]);
  assert.deepEqual(listed("dist"), ["addin", "node"]);
}

function checkTypes() {
  const source = `import { evaluate, price, type PriceResult, type Trade } from "qmc-excel";
const trade: Trade = ${TRADE};
export const note: Trade = ${NOTE};
export const result: Promise<PriceResult> = price(trade, { path: "pca" }, { workers: 1 });
export const cells: Promise<(number | string | boolean)[][]> = evaluate("", { settings: "seed=1" });
// @ts-expect-error A path that does not exist.
void price(trade, { path: "pcx" });
`;
  const files = ["typed.mts", "typed.cts"];
  for (const file of files) writeFileSync(join(project, file), source);
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  try {
    node([tsc, "--noEmit", "--strict", "--module", "nodenext", ...files]);
  } catch (error) {
    assert.fail(error.stdout);
  }
}

/** With a certificate made for this check alone, so that the system's trust store is untouched. */
async function checkServe() {
  const [ca, cert, key] = ["ca.crt", "localhost.crt", "localhost.key"].map((f) => join(project, f));
  const fromPackage = createRequire(join(installed, "package.json"));
  await fromPackage("office-addin-dev-certs").generateCertificates(ca, cert, key);
  const bin = join(installed, fromPackage("./package.json").bin.qmc);
  const args = [bin, "serve", "--port", "0", "--cert", cert, "--key", key];
  const stdio = ["ignore", "pipe", "inherit"];
  const server = spawn(process.execPath, args, { cwd: project, stdio, timeout: 60_000 });
  try {
    const { value: greeting } = await server.stdout[Symbol.asyncIterator]().next();
    const port = /https:\/\/localhost:(\d+)/.exec(greeting)?.[1];
    assert(port, `qmc serve said: ${greeting}`);
    const target = { host: "127.0.0.1", servername: "localhost", port, ca: readFileSync(ca) };
    for (const file of ["manifest.xml", "taskpane.html", "functions.json", "kernels.wasm"]) {
      const response = await new Promise((resolve, reject) =>
        get({ ...target, path: `/${file}` }, resolve).on("error", reject),
      );
      assert.equal(response.statusCode, 200, file);
      assert.notEqual(await text(response), "", file);
    }
  } finally {
    server.kill();
  }
}

try {
  await step(flags.git ? "installs from a git URL" : "installs from npm pack", () => {
    const source = flags.git ? `git+${checkout.href.replace(/\/$/, "")}` : pack();
    writeFileSync(join(project, "package.json"), '{ "private": true }');
    npm(["install", "--prefer-offline", "--no-audit", "--no-fund", source]);
  });
  await step("holds the built files and no source", checkFiles);
  await step("qmc --help", () => assert.match(qmc("--help"), /qmc serve[^]*QMC\.ASIAN/));
  await step("qmc serve", checkServe);
  for (const [name, formula, trade, price] of [
    ["an Asian", FORMULA, TRADE, PRICE],
    ["a script", NOTE_FORMULA, NOTE, NOTE_PRICE],
  ]) {
    await step(`qmc prices ${name}`, () => assertPrice(qmc(formula), price));
    await step(`import prices ${name}`, () => assertPrice(imported(trade), price));
    await step(`require prices ${name}`, () => assertPrice(required(formula), price));
  }
  await step("types", checkTypes);
} finally {
  rmSync(project, { recursive: true, force: true, maxRetries: 3 });
}
