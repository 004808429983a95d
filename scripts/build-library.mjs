// Writes dist/node: the library, the `qmc` command, their worker and the type declarations.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, posix, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import ts from "typescript";
import { noticesFor } from "./addin/notices.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const OUT = "dist/node";
const ENTRIES = { index: "index.ts", qmc: "cli/main.ts", worker: "src/runtime/node-worker.ts" };
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

const common = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  external: Object.keys(dependencies),
  // Lazy imports of CommonJS packages become `require`, which sees all of their exports.
  supported: { "dynamic-import": false },
  outdir: OUT,
  write: false,
  metafile: true,
  absWorkingDir: process.cwd(),
  plugins: [
    {
      name: "packaged-files",
      setup: (bundler) =>
        bundler.onResolve({ filter: /\/node-files$/ }, () => ({
          path: resolve("src/runtime/node-files.packaged.ts"),
        })),
    },
  ],
};

/** `import` reaches the CommonJS bundle through this, so that a process never has two pools. */
async function moduleWrapper() {
  const { metafile } = await build({ ...common, entryPoints: [ENTRIES.index], format: "esm" });
  const names = Object.values(metafile.outputs)[0].exports.join(", ");
  return `import library from "./index.cjs";\nexport const { ${names} } = library;\n`;
}

/** The entry's declarations, and only those that they import. */
function declarations() {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");
  const program = ts.createProgram([ENTRIES.index], {
    ...options,
    types: ["node"],
    noCheck: true,
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
  });
  const files = new Map();
  const visit = (module) => {
    const source = [`${module}.ts`, `${module}/index.ts`]
      .map((path) => program.getSourceFile(resolve(path)))
      .find(Boolean);
    const path = relative(".", source.fileName).replaceAll("\\", "/");
    const name = `types/${path.replace(/\.ts$/, ".d.ts")}`;
    if (files.has(name)) return;
    program.emit(source, (_path, text) => files.set(name, text));
    if (!files.has(name)) throw new Error(`TypeScript could not declare the types of ${path}.`);
    for (const { fileName } of ts.preProcessFile(files.get(name)).importedFiles)
      if (fileName.startsWith(".")) visit(posix.join(posix.dirname(path), fileName));
  };
  visit("index");
  return files;
}

const { outputFiles, metafile } = await build({
  ...common,
  entryPoints: ENTRIES,
  format: "cjs",
  outExtension: { ".js": ".cjs" },
});
const bundled = [...Object.keys(metafile.inputs), "node_modules/assemblyscript"];
const directionNumbers = {
  title: "Sobol' direction numbers new-joe-kuo-6.21201, in sobol.bin",
  text: readFileSync("addin/joe-kuo-licence.txt", "utf8").trim(),
};
const files = new Map([
  ...outputFiles.map(({ path, contents }) => [path, contents]),
  ...["kernels.wasm", "sobol.bin"].map((name) => [name, readFileSync(`generated/${name}`)]),
  ...declarations(),
  ["index.mjs", await moduleWrapper()],
  ["index.d.mts", 'export * from "./types/index.js";\n'],
  [
    "THIRD-PARTY-NOTICES.txt",
    noticesFor(
      bundled.map((path) => resolve(path)),
      [directionNumbers],
    ),
  ],
]);

// Only now, so that a failed build leaves the last one working.
rmSync(OUT, { recursive: true, force: true });
for (const [name, contents] of files) {
  const path = resolve(OUT, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents, { mode: path.endsWith("qmc.cjs") ? 0o755 : 0o644 });
}
