/** Compiles with swc, and spares the numerics two costs that they have only under jest. */
const { createHash } = require("node:crypto");
const { readFileSync } = require("node:fs");
const { createTransformer } = require("@swc/jest");

const swc = createTransformer({
  jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } },
});
const version = createHash("sha1").update(readFileSync(__filename)).digest("hex");

/** Hundreds of small files of pure functions. Node loads them once, where jest would for each suite. */
const STDLIB = /[\\/]node_modules[\\/]@stdlib[\\/]/;
/**
 * swc exports through getters, which a hot loop would call at each use. A copy does as well, since
 * there are no import circles, unless the module exports a variable.
 */
const PLAIN_EXPORTS = "module.exports = { __esModule: true, ...exports };";

module.exports = {
  getCacheKey: (...file) => swc.getCacheKey(...file) + version,
  process(source, path, options) {
    if (STDLIB.test(path)) return { code: "module.exports = requireOutsideSandbox(__filename);" };
    const compiled = swc.process(source, path, options);
    if (/^export let /m.test(source)) return compiled;
    return { ...compiled, code: `${compiled.code}\n${PLAIN_EXPORTS}` };
  },
};
