const { readFileSync } = require("node:fs");
const { Resvg, initWasm } = require("@resvg/resvg-wasm");

const SIZES = [16, 32, 64, 80];

let rendererLoaded;

/** PNG files by path: Office takes no SVG. */
async function drawIcons(svg) {
  rendererLoaded ??= initWasm(readFileSync(require.resolve("@resvg/resvg-wasm/index_bg.wasm")));
  await rendererLoaded;
  return Object.fromEntries(
    SIZES.map((size) => {
      const image = new Resvg(svg, { fitTo: { mode: "width", value: size } }).render();
      return [`icons/icon-${size}.png`, Buffer.from(image.asPng())];
    }),
  );
}

module.exports = { drawIcons };
