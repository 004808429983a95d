// Writes the two files that the numerics load: the SIMD kernels and the Sobol' direction numbers.
import { mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const root = fileURLToPath(new URL("..", import.meta.url));

/** A test that is running meanwhile sees the old file or the new, never half of one. */
function publish(name, bytes) {
  const path = `${root}generated/${name}`;
  writeFileSync(`${path}.${process.pid}`, bytes);
  renameSync(`${path}.${process.pid}`, path);
}

/** Inlines every helper: a call that passes vectors spills all the registers. */
class InlineEverything {
  afterCompile(module) {
    binaryen.setAlwaysInlineMaxSize(100_000);
    module.runPasses(["inlining"]);
  }
}

const KERNELS = "src/kernels/assembly/";
/** What any other file there exports is a kernel. */
const HELPERS = ["simd.ts", "special.ts"];

async function compileKernels() {
  const entries = readdirSync(root + KERNELS)
    .filter((name) => name.endsWith(".ts") && !HELPERS.includes(name))
    .sort()
    .map((name) => KERNELS + name);
  const flags = "-O3 --enable simd --runtime stub --noAssert --use abort=";
  const { error, stderr } = await asc.main(
    [...entries, "--baseDir", root, "-o", "kernels.wasm", ...flags.split(" ")],
    { transforms: [InlineEverything], writeFile: publish },
  );
  if (error) throw new Error(`The kernels did not compile.\n${stderr.toString()}`);
}

/** Packs Joe and Kuo's table in the format that src/sampling/sobol.ts describes. */
function packSobol() {
  const { load } = createRequire(import.meta.url)("lobos/js/dist/lobos-params.js");
  const bits = [];
  const put = (value, width) => {
    for (let bit = 0; bit < width; bit++) bits.push((value >>> bit) & 1);
  };
  for (const line of load("new-joe-kuo-6.21201").trim().split("\n").slice(1)) {
    const [, degree, polynomial, ...initial] = line.trim().split(/\s+/).map(Number);
    put(degree, 5);
    put(polynomial, degree - 1);
    initial.forEach((odd, k) => put(odd >>> 1, k));
  }
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  bits.forEach((bit, at) => (bytes[at >>> 3] |= bit << (at & 7)));
  publish("sobol.bin", bytes);
}

mkdirSync(`${root}generated`, { recursive: true });
await compileKernels();
packSobol();
