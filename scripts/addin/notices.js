/** The licences of other people's work in the built add-in. */
const { readFileSync, readdirSync } = require("node:fs");
const { join } = require("node:path");

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const RULE = "=".repeat(78);

function packageNotice(folder) {
  const { name, version, license, repository } = JSON.parse(
    readFileSync(join(folder, "package.json"), "utf8"),
  );
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  const source = repository?.url ?? repository ?? "its package";
  const text = texts.join("\n\n") || `Licensed under ${license}: see ${source}.`;
  return { title: `${name} ${version} (${license})`, text };
}

/** `files` are the paths of the bundled modules. Packages with the same text share one copy. */
function noticesFor(files, others) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const titlesByText = new Map();
  for (const { title, text } of [...others, ...[...folders].sort().map(packageNotice)])
    titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  const sections = [...titlesByText].map(([text, titles]) =>
    [RULE, ...titles, RULE, "", text, ""].join("\n"),
  );
  return ["qmc-excel includes the following work of others.\n", ...sections].join("\n");
}

module.exports = { noticesFor };
