/** Which way imports may point. `npm run lint` checks it, for imports of types too. */

/** Bottom to top. Each may import from itself and from those before it. */
const SOURCE_LAYERS = [
  ...["api/", "math/", "kernels/", "sampling/", "models/", "graph/", "smoothing/", "payoffs/"],
  ...["paths/", "script/", "products/", "plans/", "estimators/", "analysis/"],
  ...["(engine|jobs)\\.ts", "runtime/", "index\\.ts"],
].map((layer) => `^src/${layer}`);

function forbid(name, comment, from, to) {
  return { name, comment, severity: "error", from, to };
}

function mayNotImport(folder, others) {
  const comment = `${folder} may not import from ${others.join(", ")}.`;
  return forbid("folders", comment, { path: `^${folder}/` }, { path: `^(${others.join("|")})/` });
}

export default {
  forbidden: [
    forbid("no-circles", "Move what the files share below them all.", {}, { circular: true }),
    forbid(
      "resolvable",
      "No rule can see an import that is not found.",
      {},
      { couldNotResolve: true, path: "^\\." },
    ),
    ...SOURCE_LAYERS.slice(0, -1).map((path, place) =>
      forbid(
        "layers",
        "A layer of src imports only from those below it.",
        { path },
        { path: SOURCE_LAYERS.slice(place + 1) },
      ),
    ),
    forbid(
      "unplaced",
      "Give each new part of src its place among the layers.",
      {},
      { path: "^src/", pathNot: SOURCE_LAYERS },
    ),
    mayNotImport("src", ["functions", "taskpane", "cli", "playground"]),
    mayNotImport("functions", ["taskpane", "cli", "playground"]),
    mayNotImport("taskpane", ["cli", "playground"]),
    mayNotImport("cli", ["taskpane", "playground"]),
    mayNotImport("playground", ["src", "functions", "taskpane", "cli"]),
  ],
  options: {
    tsPreCompilationDeps: true,
    exclude: "(^|/)(node_modules|dist|generated)/",
    skipAnalysisNotInRules: true,
  },
};
