/**
 * Builds the named parts, skipping each whose sources and output are as they were last time.
 *
 *   node scripts/build.mjs core library addin playground [--env url=https://…] [--keep-url]
 *
 * `--keep-url` leaves the add-in at the address it was last built for, so that running the tests
 * or the playground never turns a release back into a build for localhost.
 */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { hostingAddress } from "./addin/address.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const STAMPS = "generated/stamps";
const CORE = ["generated/kernels.wasm", "generated/sobol.bin"];
const TOOLCHAIN = ["package.json", "package-lock.json", "tsconfig.json"];

const partsFor = (url, forPlayground) => ({
  core: {
    label: "the kernels",
    command: ["scripts/build-core.mjs"],
    sources: ["scripts/build-core.mjs", "src/kernels"],
    outputs: CORE,
  },
  library: {
    label: "the library",
    command: ["scripts/build-library.mjs"],
    sources: [
      ...["scripts/build-library.mjs", "scripts/addin", "addin"],
      ...[...CORE, "src", "functions", "cli", "index.ts"],
    ],
    outputs: ["dist/node"],
  },
  addin: {
    // The playground serves the add-in itself, and nothing answers at this address.
    label: forPlayground ? "the add-in" : `the add-in for ${url}`,
    command: ["node_modules/webpack/bin/webpack.js", "--env", `url=${url}`],
    sources: [
      ...["webpack.config.js", "scripts/addin", "manifest.xml", "addin"],
      ...[...CORE, "src", "functions", "taskpane"],
    ],
    outputs: ["dist/addin"],
  },
  playground: {
    label: "the playground",
    command: ["scripts/build-playground.mjs"],
    sources: ["scripts/build-playground.mjs", "playground"],
    outputs: ["dist/playground"],
  },
});

function filesUnder(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesUnder(join(path, name)));
}

function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesUnder).sort()) hash.update(file).update(readFileSync(file));
  return hash.digest("hex");
}

/** Empty if there is none to read, which only costs a rebuild. */
function stampOf(name) {
  try {
    return JSON.parse(readFileSync(join(STAMPS, `${name}.json`), "utf8"));
  } catch {
    return {};
  }
}

function build(name, { label, command, sources, outputs }, url) {
  const last = stampOf(name);
  const input = `${command.join(" ")} ${fingerprint([...TOOLCHAIN, ...sources])}`;
  if (last.input === input && last.output === fingerprint(outputs))
    return console.error(`Up to date: ${label}`);
  console.error(`Building ${label} …`);
  // Progress goes to standard error, since `npm pack --json` owns standard output.
  if (spawnSync(process.execPath, command, { stdio: ["ignore", 2, 2] }).status !== 0)
    throw new Error(`Could not build ${label}.`);
  mkdirSync(STAMPS, { recursive: true });
  const stamp = { input, output: fingerprint(outputs), url };
  writeFileSync(join(STAMPS, `${name}.json`), JSON.stringify(stamp));
}

try {
  const { values, positionals } = parseArgs({
    options: { env: { type: "string" }, "keep-url": { type: "boolean" } },
    allowPositionals: true,
  });
  if (values.env !== undefined && !values.env.startsWith("url="))
    throw new Error(`--env is "${values.env}". It takes url=https://… only.`);
  const kept = values["keep-url"] ? stampOf("addin").url : undefined;
  const url = hostingAddress(values.env?.slice("url=".length) ?? kept);
  const parts = partsFor(url, positionals.includes("playground"));
  const unknown = positionals.find((name) => !Object.hasOwn(parts, name));
  if (unknown)
    throw new Error(
      `"${unknown}" is not a part to build. To set the address: npm run build -- --env url=https://…`,
    );
  for (const name of positionals) build(name, parts[name], url);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
