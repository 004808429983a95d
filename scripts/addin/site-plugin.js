/** Emits every file of the add-in that is not a bundle. */
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { buildSync } = require("esbuild");
const { Compilation, sources } = require("webpack");
const { helpPages } = require("./help-pages");
const { drawIcons } = require("./icons");
const { noticesFor } = require("./notices");
const { manifestFor, metadataFor, pageFor } = require("./office-files");

const root = join(__dirname, "../..");
const read = (file) => readFileSync(join(root, file), "utf8");

/** The exports of one of the project's TypeScript modules. */
function load(file) {
  const options = { bundle: true, write: false, platform: "node", format: "cjs" };
  const [{ text }] = buildSync({ entryPoints: [join(root, file)], ...options }).outputFiles;
  const loaded = { exports: {} };
  new Function("module", "require", text)(loaded, require);
  return loaded.exports;
}

function bundledFiles({ chunks, chunkGraph }) {
  return [...chunks]
    .flatMap((chunk) => chunkGraph.getChunkModules(chunk))
    .flatMap((module) => module.modules ?? module)
    .flatMap((module) => module.resource ?? []);
}

async function siteFiles(compilation, address) {
  const script = (entry) => compilation.entrypoints.get(entry).getFiles()[0];
  const { version } = JSON.parse(read("package.json"));
  const catalogue = load("functions/catalogue.ts");
  // The kernels are compiled with AssemblyScript, whose standard library they include.
  const files = [...bundledFiles(compilation), join(root, "node_modules/assemblyscript")];
  const directionNumbers = {
    title: "Sobol' direction numbers new-joe-kuo-6.21201, in sobol.bin",
    text: read("addin/joe-kuo-licence.txt").trim(),
  };
  return {
    "manifest.xml": manifestFor(read("manifest.xml"), address, version),
    "functions.json": metadataFor(catalogue.FUNCTIONS, address),
    "taskpane.html": pageFor(read("addin/taskpane.html"), {
      functions: script("functions"),
      taskpane: script("taskpane"),
    }),
    "examples.json": JSON.stringify(load("taskpane/examples/index.ts").EXAMPLES),
    "THIRD-PARTY-NOTICES.txt": noticesFor(files, [directionNumbers]),
    "help/help.css": read("addin/help.css"),
    ...helpPages({
      ...catalogue,
      ...load("taskpane/examples/search/options.ts"),
      ...load("taskpane/examples/worked.ts"),
    }),
    "kernels.wasm": readFileSync(join(root, "generated/kernels.wasm")),
    "sobol.bin": readFileSync(join(root, "generated/sobol.bin")),
    ...(await drawIcons(read("addin/icon.svg"))),
  };
}

class SitePlugin {
  constructor(address) {
    this.address = address;
  }

  apply(compiler) {
    // Last, when the bundles' hashes are final.
    const tap = { name: "SitePlugin", stage: Compilation.PROCESS_ASSETS_STAGE_REPORT };
    compiler.hooks.thisCompilation.tap(tap.name, (compilation) => {
      compilation.hooks.processAssets.tapPromise(tap, async () => {
        if (compilation.errors.length > 0) return;
        for (const [name, content] of Object.entries(await siteFiles(compilation, this.address)))
          compilation.emitAsset(name, new sources.RawSource(content));
      });
    });
  }
}

module.exports = { SitePlugin };
