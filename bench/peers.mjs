// Runs the peers, each on one thread. One that is not installed gives undefined, and says so.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DEFAULT_METHOD, points } from "qmc-excel";
import { summary } from "./measure.mjs";

const source = (name) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));
const BUDGET = { points: DEFAULT_METHOD.points, replicates: DEFAULT_METHOD.replicates };
const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };

const pythons = new Map();

/** Debian's packages install for its own interpreter, which need not be the first on the PATH. */
function pythonWith(module, debianPackage) {
  if (!pythons.has(module)) {
    const has = (python) => spawnSync(python, ["-c", `import ${module}`]).status === 0;
    pythons.set(module, ["python3", "/usr/bin/python3", "python"].find(has));
    if (!pythons.get(module)) console.log(`  No Python has ${module}. Install ${debianPackage}.`);
  }
  return pythons.get(module);
}

function runPython(python, script, job) {
  if (!python) return undefined;
  const args = [source(script), JSON.stringify({ ...BUDGET, ...job })];
  return summary(JSON.parse(execFileSync(python, args, { env })));
}

export function scipy(trade, path, runs = 5) {
  const script = trade.product === "payoff" ? "scipy_phoenix.py" : "scipy_asian.py";
  return runPython(pythonWith("scipy", "python3-scipy"), script, { trade, path, runs });
}

export function scipyLocalVol(trade) {
  return runPython(pythonWith("scipy", "python3-scipy"), "scipy_local_vol.py", {
    trade,
    path: "standard",
    runs: 3,
  });
}

export function quantlib(trade, path) {
  return runPython(pythonWith("QuantLib", "quantlib-python"), "quantlib_asian.py", { trade, path });
}

/** The best of `runs`, as { rmse, seconds } of processor time. */
export function quantlibCalibration(quotes, runs = 3) {
  const python = pythonWith("QuantLib", "quantlib-python");
  const args = [source("quantlib_heston.py"), JSON.stringify({ ...quotes, runs })];
  return python && JSON.parse(execFileSync(python, args, { env }));
}

/** The first nine direction numbers of each dimension, read off the unscrambled points. */
async function directionNumbers(dimensions) {
  // Point 2^(k+1) − 1 in Gray-code order is direction number k.
  const columns = new Uint32Array(32 * dimensions);
  const { rows } = await points({ count: 512, dimensions }, { scramble: "none" });
  for (let k = 0; k < 9; k++)
    rows[2 ** (k + 1) - 1].forEach((u, at) => (columns[32 * at + k] = u * 2 ** 32));
  return columns;
}

/** The C loop, built with these flags: for this processor, or for 128-bit vectors as WebAssembly has. */
export async function cLoop(fixings, flags) {
  const folder = mkdtempSync(join(tmpdir(), "qmc-bench-"));
  try {
    const program = join(folder, "asian");
    if (
      spawnSync("cc", ["-O3", "-ffast-math", ...flags, source("asian.c"), "-o", program, "-lm"])
        .status !== 0
    ) {
      console.log(`  cc ${flags.join(" ")} did not build the C loop. Install gcc.`);
      return undefined;
    }
    // The same number of paths as the others, in replicates of 512.
    const args = [fixings, 512, (BUDGET.points * BUDGET.replicates) / 512, 7].map(String);
    return summary(
      JSON.parse(execFileSync(program, args, { input: await directionNumbers(fixings) })),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
